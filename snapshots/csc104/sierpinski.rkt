; A triangle made of three smaller copies of itself.
(define (sierpinski depth)
  (if (zero? depth) (solid-triangle 8)
      else (with (define part (sierpinski (dec depth)))
                 (above part (beside part part)))))

(sierpinski 4)
(map width (map sierpinski (range 4)))
