; Fractions stay exact, however large they grow.

(define (factorial n)
  (if (zero? n) 1 else (* n (factorial (dec n)))))

(define (harmonic n)
  (combine + (map ((fun k) (/ 1 k)) (range 1 (inc n)))))

(+ 0.1 0.2)
(harmonic 10)
(factorial 25)
(square-root 9/4)
(square-root 2) ; no fraction is this
