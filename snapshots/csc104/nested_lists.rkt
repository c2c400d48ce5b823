(define (depth value)
  (if (list? value) (inc (combine maximum (prepend 0 (map depth value))))
      else 0))

(define (leaves value)
  (if (list? value) (combine join (map leaves value))
      else (list value)))

(define outline (list "intro" (list "method" (list 1 2)) (list) #true))
(depth outline)
(leaves outline)
