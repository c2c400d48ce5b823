; Each branch carries two smaller trees, leaning apart.
(define (tree levels)
  (if (zero? levels) (solid-circle 12 color:forestgreen) ; a leaf
      else (with (define branch (scale (tree (dec levels)) 0.75))
                 (above (beside-bottom (turn branch -25) (turn branch 25))
                        (solid-rectangle 4 30 color:brown)))))

(tree 4)

(true! (> (height (tree 2)) (height (tree 1))))
