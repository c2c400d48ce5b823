; The tests come first, and say what the function is for.

(true! (leap? 2024))
(false! (leap? 1900)) ; a century
(true! (leap? 2000))

; A full design: its second expression is the body, with a year for the parameter.
(same! (days-in 2023)
       (if (leap? 2023) 366 else 365)
       365)

(define (divides? divisor n) (zero? (remainder n divisor)))

(define (leap? year)
  (and (divides? 4 year)
       (or (not (divides? 100 year)) (divides? 400 year))))

(define (days-in year) (if (leap? year) 366 else 365))
