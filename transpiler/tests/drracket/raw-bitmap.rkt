#reader(lib"read.ss""wxme")WXME0108 ## 
#|
   Version 08 keeps a bitmap as rows of alpha, red, green and blue.
|#
 2 7 #"wxtext\0"
3 1 68 
(
 #"((lib \"image-core.ss\" \"mrlib\") (lib \"ima"
 #"ge-core-wxme.rkt\" \"mrlib\"))\0"
) 1 0 0
0 0 2 0 9 #"Standard\0"
0 -1 1 #"\0"
1 0 -1 -1 -1 -1 -1 -1 0 0 0 0 0 0 1 1 1 1 1 1 0 0 0 0 0 0 -1 -1
0 6
0 0 3 13 #"(define flag " 0
1 4 0 133 
(
 #"(#(struct:translate 1 1 #(struct:bitmap "
 #"#(#\"\\377\\377\\0\\0\\377\\0\\377\\0\\377\\0\\0\\377"
 #"\\0\\0\\0\\0\" 2 2) 0 1 1 #hash())) #(struct:"
 #"bb 2 2 2) #f)"
) 0
0 0 3 2 #")\12" 0
0 0 3 51 
(
 #"(define (dot r g b) (solid-square 1 (lis"
 #"t r g b)))\12"
) 0
0 0 3 77 
(
 #"(same! flag (above-left (beside (dot 100"
 #" 0 0) (dot 0 100 0)) (dot 0 0 100)))\12"
) 0
0 0 3 36 #"(false! (same? flag (mirror flag)))\12" 0
0
