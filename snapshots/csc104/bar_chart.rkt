; Rainfall in millimetres, drawn as bars.

(define rainfall (list 42 17 63 30))

(define (bar amount)
  (beside (solid-rectangle 10 amount color:blue) (blank 2 0)))

(combine beside-bottom (map bar rainfall))
(combine maximum rainfall)
