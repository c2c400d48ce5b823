(define (double n) (* 2 n))
(define (quadruple n) (double (double n)))

(step (quadruple (+ 1 2)))

; Once `double` is understood, its steps can be left out.
(step (hide double) (combine + (map quadruple (list 1 2))))
