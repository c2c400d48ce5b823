; Puts a number in its place in a sorted list.
(define (insert number sorted)
  (if (empty? sorted) (list number)
      (<= number (first sorted)) (prepend number sorted)
      else (prepend (first sorted) (insert number (rest sorted)))))

(define (insertion-sort numbers)
  (if (empty? numbers) numbers
      else (insert (first numbers) (insertion-sort (rest numbers)))))

(insertion-sort (list 31 4 15 9 26))
