(require "double.rkt")
(double 21)
(double "x")
