(define (next n)
  (if (even? n) (quotient n 2)
      else (inc (* 3 n))))

; How many steps lead from n down to 1?
(define (distance n)
  (if (= n 1) 0
      else (inc (distance (next n)))))

(map distance (range 1 10))
(distance 27)
