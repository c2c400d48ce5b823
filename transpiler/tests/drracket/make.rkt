#lang racket
;; Writes gallery.rkt with Racket's own editor classes: racket make.rkt
;; Given a folder, it also saves there how Racket draws each picture.

(require 2htdp/image (only-in racket/gui text% editor-snip% image-snip% make-bitmap) framework)

(define flag (freeze (beside/align "top" (square 20 "solid" "red") (square 10 "solid" "blue"))))
(define dot (circle 8 "solid" "Forest Green"))
(define pictures
  (list (beside dot dot (scale 2 dot))
        (rotate 30 (overlay (ellipse 40 10 "outline" "black") (ellipse 60 20 128 (color 0 0 255))))
        (crop 5 5 30 20 (star 30 "solid" "orange"))
        (pulled-regular-polygon 30 3 1/2 30 "solid" "purple")
        (add-curve (add-line (square 40 "solid" "gray") 0 0 40 20 (pen "red" 4 "solid" "butt" "miter"))
                   0 40 90 1/2 40 40 0 1/3 "blue")
        (wedge 20 120 "solid" "brown")
        (text "Hi λ\"" 24 "black")
        (rotate 30 (text "Wim" 24 "black"))
        (rotate 30 (scale 2 flag))
        (flip-vertical (rotate 30 flag))
        (above flag (flip-horizontal flag))
        (make-object image-snip% (make-bitmap 6 4 #:backing-scale 2))))

(define program (new text%))
(define (add . parts) (for ([part parts]) (send program insert part)))
(for ([picture pictures]) (add (send picture copy) "\n"))
(define box (new text%))
(send box insert "(+ 1\t2)")
(add "(list " (make-object editor-snip% box) ")\n")

(define note (new comment-box:snip%))
(send (send note get-editor) insert "two\nlines")
(add note (number-snip:make-fraction-snip 4/3 #f))
(void (send program save-file "gallery.rkt" 'standard))

(for* ([folder (current-command-line-arguments)] [index (length pictures)])
  (save-image (list-ref pictures index) (build-path folder (format "~a.png" index))))
