; Makes a function that remembers its rate.
(define (grower percent)
  ((fun amount) (* amount (+ 1 (/ percent 100)))))

(define (twice f) (compose f f))

(define yearly (grower 10))
(repeats yearly 1000 4)
((twice yearly) 1000)
