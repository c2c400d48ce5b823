; Twice a number.


(define (double n) (* 2 n))
