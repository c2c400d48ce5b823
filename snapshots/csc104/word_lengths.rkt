(define words (list "the" "quick" "brown" "fox" "jumps"))

(define (long? word) (> (text-length word) 3))

; The mean is exact, so it needs no rounding.
(define (mean numbers) (/ (combine + numbers) (length numbers)))

(select long? words)
(mean (map text-length words))
(combine text-join (map ((fun word) (upper-case (character word 0))) words))
(sort text-length words)
