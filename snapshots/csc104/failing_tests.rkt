; This forgets that case should not matter, and the tests find that out.
(define (palindrome? text)
  (same? (text->list text) (reverse (text->list text))))

(true! (palindrome? "level"))
(true! (palindrome? "Anna"))
(false! (palindrome? "lever"))
