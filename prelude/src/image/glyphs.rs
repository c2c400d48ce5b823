//! Letter shapes derived from DejaVu Sans, written by font/subset.py.

// Fonts are (c) Bitstream (see below). DejaVu changes are in public domain. Glyphs
// imported from Arev fonts are (c) Tavmjung Bah (see below)
//
// Bitstream Vera Fonts Copyright
//
// Copyright (c) 2003 by Bitstream, Inc. All Rights Reserved. Bitstream Vera is a
// trademark of Bitstream, Inc.
//
// Permission is hereby granted, free of charge, to any person obtaining a copy of the
// fonts accompanying this license ("Fonts") and associated documentation files (the
// "Font Software"), to reproduce and distribute the Font Software, including without
// limitation the rights to use, copy, merge, publish, distribute, and/or sell copies of
// the Font Software, and to permit persons to whom the Font Software is furnished to do
// so, subject to the following conditions:
//
// The above copyright and trademark notices and this permission notice shall be
// included in all copies of one or more of the Font Software typefaces.
//
// The Font Software may be modified, altered, or added to, and in particular the
// designs of glyphs or characters in the Fonts may be modified and additional glyphs or
// characters may be added to the Fonts, only if the fonts are renamed to names not
// containing either the words "Bitstream" or the word "Vera".
//
// This License becomes null and void to the extent applicable to Fonts or Font Software
// that has been modified and is distributed under the "Bitstream Vera" names.
//
// The Font Software may be sold as part of a larger software package but no copy of one
// or more of the Font Software typefaces may be sold by itself.
//
// THE FONT SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
// IMPLIED, INCLUDING BUT NOT LIMITED TO ANY WARRANTIES OF MERCHANTABILITY, FITNESS FOR
// A PARTICULAR PURPOSE AND NONINFRINGEMENT OF COPYRIGHT, PATENT, TRADEMARK, OR OTHER
// RIGHT. IN NO EVENT SHALL BITSTREAM OR THE GNOME FOUNDATION BE LIABLE FOR ANY CLAIM,
// DAMAGES OR OTHER LIABILITY, INCLUDING ANY GENERAL, SPECIAL, INDIRECT, INCIDENTAL, OR
// CONSEQUENTIAL DAMAGES, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING
// FROM, OUT OF THE USE OR INABILITY TO USE THE FONT SOFTWARE OR FROM OTHER DEALINGS IN
// THE FONT SOFTWARE.
//
// Except as contained in this notice, the names of Gnome, the Gnome Foundation, and
// Bitstream Inc., shall not be used in advertising or otherwise to promote the sale,
// use or other dealings in this Font Software without prior written authorization from
// the Gnome Foundation or Bitstream Inc., respectively. For further information,
// contact: fonts at gnome dot org.
//
// Arev Fonts Copyright
//
// Copyright (c) 2006 by Tavmjong Bah. All Rights Reserved.
//
// Permission is hereby granted, free of charge, to any person obtaining a copy of the
// fonts accompanying this license ("Fonts") and associated documentation files (the
// "Font Software"), to reproduce and distribute the modifications to the Bitstream Vera
// Font Software, including without limitation the rights to use, copy, merge, publish,
// distribute, and/or sell copies of the Font Software, and to permit persons to whom
// the Font Software is furnished to do so, subject to the following conditions:
//
// The above copyright and trademark notices and this permission notice shall be
// included in all copies of one or more of the Font Software typefaces.
//
// The Font Software may be modified, altered, or added to, and in particular the
// designs of glyphs or characters in the Fonts may be modified and additional glyphs or
// characters may be added to the Fonts, only if the fonts are renamed to names not
// containing either the words "Tavmjong Bah" or the word "Arev".
//
// This License becomes null and void to the extent applicable to Fonts or Font Software
// that has been modified and is distributed under the "Tavmjong Bah Arev" names.
//
// The Font Software may be sold as part of a larger software package but no copy of one
// or more of the Font Software typefaces may be sold by itself.
//
// THE FONT SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
// IMPLIED, INCLUDING BUT NOT LIMITED TO ANY WARRANTIES OF MERCHANTABILITY, FITNESS FOR
// A PARTICULAR PURPOSE AND NONINFRINGEMENT OF COPYRIGHT, PATENT, TRADEMARK, OR OTHER
// RIGHT. IN NO EVENT SHALL TAVMJONG BAH BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
// LIABILITY, INCLUDING ANY GENERAL, SPECIAL, INDIRECT, INCIDENTAL, OR CONSEQUENTIAL
// DAMAGES, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM, OUT OF
// THE USE OR INABILITY TO USE THE FONT SOFTWARE OR FROM OTHER DEALINGS IN THE FONT
// SOFTWARE.
//
// Except as contained in this notice, the name of Tavmjong Bah shall not be used in
// advertising or otherwise to promote the sale, use or other dealings in this Font
// Software without prior written authorization from Tavmjong Bah. For further
// information, contact: tavmjong @ free . fr.

pub const GLYPHS: &str = "
32,651;33,821,m5ZpZZpZAm5A,m7VpbVpaUpJwnJwm6U;34,942,nrVnqelieljV,sTVsSeqSeqTV;35,1716,w
KasiarZ5vB5,uTTs6qwiqx7Tz7Tyqq2iq2iayKaxJ51B51BpwppvRAtRAuppq5pppAnpAo5plBplB5pZ5qaamaam
aqq6qsTT;36,1303,roiqYiqZAJJAGhFlJJlJbGZVJBOqZOqZ8Hp/FKRlKgFKwH7DqbEqbcrrcrrEMzEPDBwC+wC
tPCxMy2rq2rqLOiIRJ2xJmRJVOZCrpA,qaNqa2JC1HaqnahHaZI6P,rp6rpONRQO5bu5kO5tNR3;37,1946,1qCU
iCTRzzRmTRZUhK1pKWpKX5Z35mX5zWqC,1qOXqOZ5455mZ5TXo91o9To9RRTxRmRR4TqO,ozLHrLGa8mavGaiHqT
oyTJyTLCirCvLC8JzL,0DY2DYqY9oY9,ozYKzYNDCtCvNCcKyHoyHGyHEadkavEbCGzY;38,1597,pSQIKIHB4nB
vHBhJpNrpNM5NPBUv5a,rCcxZoSJwS6FzCQ1SQVKDT5pyxc2JAzBAxRPQBGNI9rg9Ig9EpZkpuEp7GSRoCbHaiGy
umy0GzEJjYrzYM7YO7UwDRwC/O7DM7IsDIKzIJK9pK0JKvJ6l;39,563,nrVnqelieljV;40,799,rDbJTEHqXnq
AHppJQ8rAlpAlHA8FRqlSAFSXHDEpDb;41,799,lDbnDbI7EKyXqyAKxqI48nAllAlGw8IZpoaAIaXGzE;42,102
4,vC9qipvCWuSMqKgqJ7ox7oygkiMjyWoSpjy9kjHoyyozYqLYqKyuTH;43,1716,uzAuyJ1yJ1x4ux4uxAspAsp
4lx4lyJsqJsrA;44,651,mBZopZopImoolAomBI;45,739,kSArCArBwkRw;46,651,lxZoZZoZAlxA;47,690,p
jVrrVlItjAt;48,1303,rLIJTIHSpnSKHRsJRNrJNNJNPBsvCKPCpNLI,rLYOTYRqwxqKRplOQ9rI9IA9ExlkyKE
ywIDY;49,1303,mJRqRRqTDly8lzOqTVszVsxRw5Rw5AmJA;50,1303,n5RwxRwxAk5Ak5RGRdLSFr6LNKWOKluK
sOK4MDHqbHJLHGjAlC6lDOGjTJLYqTYNLYQrBwqtQqkPyUuqIOSGLBq;51,1303,taQPSNRR6xRrRRVNg9qA9Iw9
GRBlBElBYGBTIhOp5OMROOxduxrOx5MaIqaIoKIoKYqiYMSYOSkuSvOS7MTHqbHJTHHDDljAljSHDVJjYqrYNjYQ
zDwyxQylPCU;52,1303,srEmR0sp0,sDVvTVvR0x50x5jvRjvRAspAspjkRjkR3;53,1303,lzVvrVvrEoLEoKgI
qhJyjqSjNajRCHxBwRBYNQ9p49Iw9GRAlBElBYGJTIhOp5OMBOOhguhwOiAMCSp6SI6SGyOlyK;54,1303,riTJy
THyAnxwHxgJxNrhNNJNPJgvJwPKANKT,wjSwjAPjDNrHsrHKLHHisnSRICZKSjrqjOajRqHxpwRpZOQ9rg9IQ9Ex
lkyKEyuJDYsjYNjYPbV;55,1303,lLVxLVxLNqZAnxAuDElLE;56,1303,rKHJaHHR4nRqHRcJZNrJNNBNPBdvBq
PB4NCH,oqQHCTFKklKxFLDIbYrLYN7YRLDxKxRKkPSTtqQPiMRh4xhqRhUOQ9rI9IA9ExUkxqEx4GyM,nyvHykJi
XrKXMyXOqkuqvOq7MzIrLIJjIHy7;57,1303,lxDlxWGxSIxOppOMJOOxpvCEOR8MBzqpzH5zEqOkqlEq8IDYq7Y
OLYRiwxiKRhnNQ9pw9Iw9G5A,q6CMiCOiVuilOi1MjIq7IJLIHK1nKlHKVJKC;58,690,mBZopZopAmBA,mCqoqq
oqQmCQ;59,690,mCqoqqoqQmCQ,mBZopZopImoolAomBI;60,1716,1ylo6A1xc1xJlx4lyI1y3;61,1716,lyd1
yd1yMlyM,lx01x01xjlxj;62,1716,lylly31yI1x4lxJlxcyqA;63,1087,n5ZqZZqZAn5A,qZooBooB4ICCIqP
pyXq6gLqlMSvsS0MS9KrIpTIITIGDBk66k7NGDSIbYpzYMDYOzFuy1OytN6fsyXrqOLKKKqEqiCKaAKZ6qZ0;64,
2048,sh2MhnORXv5XRZXTJozJ2TKERaUv6UOSUMiE,zZYSpQQpJvZJNRJKhiqh2KiKNSjvajQqjSqbzaUzah1Kh1
JXXBZZBw5CBZCMYSf3anWK0SbCwTCOrCL67qq1IqrGiKmh2GhmH5LpRAKg2OArwArRorUwz2A83IwVgnR4cwAcNo
cJgqoA2GZCExjkx2EyIGaqoC2JrDNzQwLQSzQXa/46vZ6layO6yCaxnW5JzZI;65,1401,rzBoZ3vR3,qbVtTV0R
AxpAwBmnhml5AjRA;66,1405,oCHoBRsJROJRQJewJsQJ6OKHsKH,oDFoCYryYNqYPijviuPi6NrFrzF,ljVsDVO
7VSDCyCwSCjQaSu6QQyNSx5yxqSxWPZAsRAlhA;67,1430,zjKzi0SS+PbHtzHKjHHKonKKHJtKhOtxOPZOSRXzh
hzhMSJEPQ9tg9JQ9EhnkiKEiuJTYtjYPTYSTR;68,1577,oDFoBRrJRPBRShtyiLSipPDFrLF,ljVqzVQLVVSx1S
LVRkQJAqxAlhA;69,1294,ljVxTVxTEoDEoCYw6Yw6HoCHoBRxhRxhAlhA;70,1178,ljVwTVwTEoDEoCYviYviH
oCHoBAlhA;71,1587,yRVyR9uJ9uKO0yO0xOTRGPw9tw9JY9EhmkiKEivJbYtzYPrYS7R0TK0S0S6+PzHuDHKjHH
KpnKKHJsKhOuBOPRORZR;72,1540,ljVoDVoCYxSYxTVzzVzxAxRAxSHoCHoBAlhA;73,604,ljVoDVoBAlhA;74
,604,ljVoDVoBKIAvFgXioXhoXhooigoEIoFg3lhK;75,1343,ljVoDVoCWwbVzrVqaQ0ZAxBAoCIoBAlhA;76,1
141,ljVoDVoBRxJRxJAlhA;77,1767,ljVpTVuBwy7V2rV2pA0JA0LDvRdsxdoDDoBAlhA;78,1532,ljVo7VxRY
xTVzrVzpAwRAoC9oBAlhA;79,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I,tLYRDYVyu1yKVxnRA9tI9
JI9EhnkiKEiuJLY;80,1235,oDFoCNrSNNCNO6bu6pO62NDFrTF,ljVrTVObVRi/xipRiTOZ8rR8oB8oBAlhA;81
,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I,wpD0Amw4muI+Nw9NQ9tI9JI9EhnkiKEiuJLYtLYRDYVyu
1yKVxwTJM;82,1423,uaGPKEQx1xhp0BAxZAvBmOB1MR/qx/oB/oBAlhAljVrTVObVRjAxiqRicP6K,oDFoCQrSQ
NCQO6du6qO63NDFrTF;83,1300,wzQwy9PTCMzIrjIJjIHS7nSvHSlIybqyYsSVPKRR57x5pR5UOQ9qo9JY9GZCk
xHkxbGRUJROqpOM5OPRbvRoPRzNh/rqCqCFHSJEyckytEzBILYrTYMjYPTU;84,1251,i7VyzVyzEsLEsJAphApj
Ei7E;85,1499,lTVnzVnx7HxjKBOsZOOxORBjxB7xDVzjVzh4ThbP49sY9I49FRblR4;86,1401,qZAjTVl7VrxY
xrV0TVtRA;87,2025,j7VmbVqZXuTVxLV1BX47V7jV2xAzpAvrCrxAohA;88,1403,krVnbVsCewrVzbVtaOzxAx
BAryAmhAjxAqaQ;89,1251,jDVlrVq6YwDVyzVsKHsJAphApiH;90,1403,kjVzLVzLGnRRzZRzZAkJAkJPwDEkj
E;91,799,lTcqjcqjNnjNngzqgzqgllQl;92,690,lLVrotpgtjDV;93,799,qzcqwllgllgzogzojNljNljc;94
,1716,vDV1yezSetzFoSelyesjV;95,1024,wAewAQiwQiwe;96,1024,nrkrK+pS+lLk;97,1255,rx4JB4G5um
5iG5YIhMp5MLxMOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqelial
irG6vJSzqazNazQaa;98,1300,vh4PiMNajrijJyjHqMnp4HpkJxMrhMNZMPhk,nqfIapKqzsKzOqzR6Sx54R5eO
o9sI9Ko9IZHnpRnpAlZAlbcnrc;99,1126,visviaOifMijrijJSjG6Mm54G5jJRNrhNMhNOhRvhVvhEOhBMg9rQ
9II9EZdkZ4EaTIKzrizMizOiv;100,1300,uqfurcw7cw5AupAupRN5HLw9qI9Ho9EZekZ4EaSHqzqKzLyzN6p,m
x4GxkI5MqxMMhMOpkup4OqMMijqyjI6jGyM;101,1260,xZ9xZ0mx0HBhJhNrxNNJNPpSw5Xw5GPpCNA9ro9IY9E
ZckZ3EaSIKzrSzOKzRaW,vKCPCRNCjrSjJajHCSm6C;102,721,sjcsjMqTMJDMILEoK6oKwr6wr6ioKioJAlxAl
yijqijqwlywly4FzKIDcqbc;103,1300,up5OqNMijqyjI6jGyNmx5GxlI5PqxPMhPOpl,w5OQ4xNwVqgVJQVHIY
mIbmItHIpJIlqIlMYlOo4upLupUN5KLxAqJAHhAEZfkZ5EaTHizqKzLyzN6puqfuqww6w;104,1298,xCExBAuxA
uyDOyTNSjrqjJyjHqQnp/npAlZAlbcnrcnqfIipKyzsKzOqzRCb;105,569,lawnywnxAlZA,lbcnzcnzElbE;10
6,569,lawnywnw+HwpFoVjYVigVigljIlEglFYvlY+,lbcnzcnzElbE;107,1186,lbcnrcnqAuiwxiwqB8xxAux
Anp3npAlZA;108,569,lbcnzcnxAlZA;109,1995,wSaRKnTqz1SzXazZya5yE5xA3hA3iDXiTWCj0ijSyjQyQwx
/wxAuZAuaDOaTNCjrijJyjHqQnp/npAlZAlawnqwnqfIapKqzsKzNqzPym;110,1298,xCExBAuxAuyDOyTNSjrq
jJyjHqQnp/npAlZAlawnqwnqfIipKyzsKzOqzRCb;111,1253,q6jJCjG6Mm54G5kJBNq5NMpNO5ku54O6MMqj,q
6zN6zRSUxR4RRcN49q49H49EZckZ4EaUH6z;112,1300,npRnoVlYVlawnqwnqfIapKqzsKzOqzR6Sx54R5eOo9s
I9Ko9IZH,vh4PiMNajrijJyjHqMnp4HpkJxMrhMNZMPhk;113,1300,mx4GxkI5MqxMMhMOpkup4OqMMijqyjI6j
GyM,upRN5HLw9qI9Ho9EZekZ4EaSHqzqKzLyzN6puqfuqww6ww4VuoV;114,842,tifNKhMSirqiJyiHqOnp7npA
lZAlawnqwnqfIapKyzsazMqzNKytiy;115,1067,uatuabNafLSjqKjIajGybmySGyMICFpyCqqANB8PJtvJfPJP
MA9pQ9II9FxBkZEkZXFpSIJMpZMLBMMxVsxeMxlLhtpZxohyGZ2EiFkiSEiiHSzp6zLKzNaw;116,803,nzQnyws
awsainyinxlHxXIpPqBPsZPsZAqBAHZAFZQlZllaijyijywlawlbQ;117,1298,lJslKwniwnhtHhdJBNqpNMhNO
pgupwuqww6ww5AupAupRNxHLg9qI9Ho9FJV,rCz;118,1212,jywmSwqpSvCwxawsJApBA;119,1675,kKwmawpR
ZsKwu6wxxZ0iw26wzRAwhAticqhAnxA;120,1212,xCwsB6xRAupAqhsmhAjxApJ7kSwm6wqqIuaw;121,1212,r
Q2KQiIYVm4VlAVlAlmYlHYlIYspA5pZCjywmSwqpYvCwxaw;122,1075,kawvawvafmxPvZPvZAkJAkJRsyhkah;
123,1303,wItwIfvQfMQfKItqJEqJbKJqIx2nB2mR2mSEnCEIyEKKQqKfqK3KLNMTcvTcwLcwLNvTNNjNMbEsa2s
aeMaOLSAp59LR6MZssZdsZEMY2NgtvQt;124,690,obcoYQmQQmTc;125,1303,mQtnItI4tJ42p5Ep5dJ5sLB6s
Z9LCAJ6Op6ep62J7FI7NnLNmTNmTcnDcKLcMTNsS3sSfMSQNiEvSEwKEwJ2vR2Nh2MRqsRbsREMQtKIfnAfmQf;1
26,1716,1yS1yAUZ4SRxxBxPpxtx3Np4tp4Nh4tR4LZ/qR/JJ/HB3lxvlyAHCIJSPqiPL6PtyJNyJt6JOCIuKIQK
CxSCSaCUiJ;161,821,paXm6Xm6wpaw,pYbm4bm5cnKApKApZc;162,1303,rhNrijJqhHqKnp4HplJpP,wSswSa
PSfNqjsyjsxNNpNPZRwRVwREPZBNw+sw9swhrghrg+IhAFJelJ4FKSIiwriyrjPszPsyyNqyPav;163,1303,wzS
wzAP7EOLItbILjIKC4qCjqCOvCOvCAqCAqBRxBRxBAkpAkpRnhRniAlKAlKOniOnimHjAKTYtLYN7YPzV;164,13
03,uKjwy4yKtvqYQCSQiGwiAQh6QBuvhpyJUwxJuJdNZZL5WrJWKhWJBZoJdlpIkJUmxoGRuF56l6AF6GGSSmyYk
Sslq4oSjI6nKarrKrL6rNan,uiAOiMMqbrKbJybHyMnyAHx1JxlrJlMplOh1;165,1303,xhusZusZAp5Ap5ukxu
kx6p56p5/o6OkyOkyboCbkDVmbVrKPv7VyTVuSbxibxiOtaOsZ/sZ6xh6;166,690,oZpoYdmQdmRp,obPoaDmSD
mTP;167,1024,nyeHCZGKQmKLGKEH52rBpL5uMp3sp7MqDKyQ,tbStbCMbGKjKp7KIrKHTCnS6HSyp6mKKkqakNC
YOqIup+Op1NhnsRiNJdNxStxMNw9LQspIsIIsGQvlIylJDGQ/II7ow7KI7LhDrhLLhVoxhoZjFxvEJ+kKIEKRFSg
milFypFC0lC7FDIHjYpjYKjYMbV;168,1024,qrbtLbtLHqrH,lzboTboTHlzH;169,2048,vzURzUVDK2a/Xy0Z
Ca5CKZB7Xxh2ZWVBLRxAvxAN5AKpLpRWH5hGh7miKGiaH60pS/KrKN7U,vzKOLKLbBqK3JCuHyXnyKHx9JBmqJdL
ZUOJKvxKRhKURU1hdWpmXx93yKXyXWqu1i3UTBRjK,ziyzilSyoRKrwSrOarMSasSKMR6OhpwZpRRpSxszhvzhjS
xgRBdwJdNZdKR1qSKKSfNa3wK3RC3Sy0;170,965,kx7tZ7tZvkxv,tS0tSIriIriTK6NJKGoCGGaGEiTkifEisG
66pK6ri6ri6LjDKDMojMHzMGDJlTGlTSGLVH7YozYLLYNTG,p6uH6uGSomSgGSZHiSoiSJ6SLigrisriu;171,12
53,wSqwSXsh8wRhwROqZ4qaA,q6qq6XnJ8q5hq5OlB4lCA;172,1716,lyW1yW1xdzpdzqFlyF;173,739,kSArC
ArBwkRw;174,2048,vzKOLKLbBqK3JCuHyXnyKHx9JBmqJdLZUOJKvxKRhKURU1hdWpmXx93yKXyXWqu1i3UTBRj
K,vzURzUVDK2a/Xy0ZCa5CKZB7Xxh2ZWVBLRxAvxAN5AKpLpRWH5hGh7miKGiaH60pS/KrKN7U,virt6rt6QviQQ
6QR6Wx6dR6lQ6r,vi1Ry1T6qz6dT6VSqKxaIRyHSh/zJ405iyxixJ3QaAPaFuyFt6Ft5isBisC1;175,1024,lrZ
tLZtLKlrK;176,1024,pbLIbLHDAnC4HCwIalpalKalLywry4LzAKbL,pbYKTYLrTsTOMzKNa/ta4NarLCYpaYHy
YFiqli4FjFHzY;177,1716,uzAuya1ya1yJuyJuxispisqJlyJlyasqasrA,lxR1xR1xAlxA;178,821,maOrqOr
qDkKDkKOEqRlaWJy1py+JzFIbNnbNGrNFLKkTGkTSFTVG7YnrYJbYLrLrrALqyniWGyR;179,821,piwKyuMCjsC
bMCPJqBnaBGqBFKDkSFkSSE6PGaMnSMIiMKCUqCbKCiIqqnaqmSqmS1na1Iq1Jy7pzBJzHIjNnbNG7NFrLkrJkrU
FjWHLYnzYJrYLzMrzCLy7Kqy;180,1024,rLktrkpi+nq+;181,1303,lIVlKwniwnhqHhcJRNq5NMxNOpeupvuq
ww6ww5aQ5URZOxxOR5OSRPypQypCSI/RQ9ww9QA9O5FuxNOJFMQ9rA9Jw9IBFnhNngV;182,1303,q7VwjVwgsuw
suzJsbJsYsqosqqBH6DFCZlCrFC+ITV;183,651,lyUoaUoZ6lx6;184,1024,qhALI6LwvrwqLwiKQYo4YIQYHI
amobmooHAmIAloolJQlKAqqAuKAxJg6pBA;185,821,lCOniOnjLkzHkzSnrWpTWpSOr6Or6DlCD;186,965,kx7
tZ7tZvkxv,pDYLTYN7Ct6vN6cLSGpCGGyGESckSvETCGzY,pDMHzMGK8mKvGKiHySpCSKaSL6ir6vL68KbM;187,
1253,laqrSArR4lZOlZhpJ8laX,q6qwyAwx4q5Oq5hup8q6X;188,1985,lCOniOnjLkzHkzSnrWpTWpSOr6Or6D
lCD,3iHzpe3he,3SU5SU5Re7Be7BT5RT5RA3hA3hTyZTyZf,0TY2TYqo9oo9;189,1985,lCOniOnjLkzHkzSnrW
pTWpSOr6Or6DlCD,05L6RL6RAyxAyxLTJOz5UYRy4R8YSCW6K16KVSKTyHyyDyyQTySVaV2KVYCVaKI6J9aJv2BT
VRO,0TY2TYqo9oo9;190,1985,piwKyuMCjsCbMCPJqBnaBGqBFKDkSFkSSE6PGaMnSMIiMKCUqCbKCiIqqnaqmS
qmS1na1Iq1Jy7pzBJzHIjNnbNG7NFrLkrJkrUFjWHLYnzYJrYLzMrzCLy7Kqy,3iHzpe3he,3SU5SU5Re7Be7BT5
RT5RA3hA3hTyZTyZf,0TY2TYqo9oo9;191,1087,pSIrqIrp4LpuLBhpxYoxQIBKHZBnY8HYzJAoqYoLQoNgvuw2
uwjNodLIYp4YHoYEwrkw7ExDFxQmxZn5iIhmJBspJuJJwJR2pR8,ryXpKXpKwryw;192,1401,rzBoZ3vR3,qbVt
TV0RAxpAwBmnhml5AjRA,rD+tjkrrkoz+;193,1401,rzBoZ3vR3,qbVtTV0RAxpAwBmnhml5AjRA,sj+uz+r7kq
Dk;194,1401,rzBoZ3vR3,qbVtTV0RAxpAwBmnhml5AjRA,qr+s7+vjkt7krz1prkoDk;195,1401,rzBoZ3vR3,
qbVtTV0RAxpAwBmnhml5AjRA,rzrrDuKrwKTxqLxJzxJTspTnpTnnrnHrxI79qD9Kj9LT7rz4sj1Mz0NTztbzNzz
OT4uT8uT9v79P7zOjntjnNLnMbo;196,1401,rzBoZ3vR3,qbVtTV0RAxpAwBmnhml5AjRA,s77vj7vjns7n,oD7
qr7qrnoDn;197,1401,trjNrpMjyrzyLDyJ7pp7jJ7cLDUrzUMjUNrc,rzBoZ3vJ3,p7MJLQIbbobjIbuKT+rz+N
L+PTuvTjPTcObQtrM0RAxpAwBmnhml5AjRA;198,1995,6DV6DEwzEwyY5yY5yHwyHwxR6RR6RAuRAuRmnpmlpAj
JAq7V,srGoh3uR3uTG;199,1430,zjKzi0SS+PbHtzHKjHHKonKKHJtKhOtxOPZOSRXzhhzhMSJEPQ9tg9JQ9Ehn
kiKEiuJTYtjYPTYSTR,uRAO46PovvoqPoiOIYsoYMAYLAaqYbqYoK4mLwlsYlNIlN4qt4uN4xNQ6sxA;200,1294
,ljVxTVxTEoDEoCYw6Yw6HoCHoBRxhRxhAlhA,qr+tLkrTkob+;201,1294,ljVxTVxTEoDEoCYw6Yw6HoCHoBRx
hRxhAlhA,sD+ub+rjkprk;202,1294,ljVxTVxTEoDEoCYw6Yw6HoCHoBRxhRxhAlhA,qT+sj+vTktjkrb1pTknj
k;203,1294,ljVxTVxTEoDEoCYw6Yw6HoCHoBRxhRxhAlhA,sj7vL7vLnsjn,nr7qT7qTnnrn;204,604,ljVoDV
oBAlhA,mL+ojkmrkjz+;205,604,ljVoDVoBAlhA,nj+pz+nDklDk;206,604,ljVoDVoBAlhA,lr+oD+qrko7km
z1kzkjDk;207,604,ljVoDVoBAlhA,oD7qj7qjnoDn,jL7lr7lrnjLn;208,1587,lrVq7VQTVVax1aLVZkQRAq5
AlpAlqGjKGjKUlqU,oLFoKUsaUsaGoKGoJRrRRPJRSptyqLSqpPLFrTF;209,1532,ljVo7VxRYxTVzrVzpAwRAo
C9oBAlhA,sjrrzuLjwLLxrDxKjxKDsqDnqDnojnIjxJz9qz9LT9MD7sr4tb1Nr0ODzuTzOrzPL4vL8vL9wz9QrzP
bnubnN7nNLo;210,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I,tLYRDYVyu1yKVxnRA9tI9JI9EhnkiK
EiuJLY,sb+u7ks7kqD+;211,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I,tLYRDYVyu1yKVxnRA9tI9J
I9EhnkiKEiuJLY,tz+wL+tTkrbk;212,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I,tLYRDYVyu1yKVx
nRA9tI9JI9EhnkiKEiuJLY,r7+uT+w7kvLktL1rDkpTk;213,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP
7I,tLYRDYVyu1yKVxnRA9tI9JI9EhnkiKEiuJLY,tDrsbuMDwLrxrjxLDxKjsqjnqjnpDnJDxKT9rb9Lz9Mj7tL4
t71OL0OjzuzzPLzPr4vr8vr9xT9RTzP7nu7nObnNzo;214,1612,tLIKbIHKnnKKHJuKZOtJOP5OTBuzCKTCnP7I
,tLYRDYVyu1yKVxnRA9tI9JI9EhnkiKEiuJLY,uT7wz7wznuTn,pb7r77r7npbn;215,1716,1CuvSA1BSzhGtx0
oBGmhSsSAmiuoC6tyMzi6;216,1612,yKvpJbJ5UL5OtJOP5OTBuzCKTCWSio,xC6QTBOTItLIKbIHKnnKKHJ/Hp
soJm,mZWFZgEh6kiKEiuJLYtLYOzYRjQyjJ0rc17Tzy/Uy1Vya1yKVxnRA9tI9Lg9IxFnpMlg5kRC;217,1499,l
TVnzVnx7HxjKBOsZOOxORBjxB7xDVzjVzh4ThbP49sY9I49FRblR4,rr+uLksTkpb+;218,1499,lTVnzVnx7Hxj
KBOsZOOxORBjxB7xDVzjVzh4ThbP49sY9I49FRblR4,tD+vb+sjkqrk;219,1499,lTVnzVnx7HxjKBOsZOOxORB
jxB7xDVzjVzh4ThbP49sY9I49FRblR4,rT+tj+wTkujksb1qTkojk;220,1499,lTVnzVnx7HxjKBOsZOOxORBjx
B7xDVzjVzh4ThbP49sY9I49FRblR4,tj7wL7wLntjn,or7rT7rTnorn;221,1251,jDVlrVq6YwDVyzVsKHsJAph
ApiH,rj+t7+rDkpLk;222,1239,ljVoDVoC7rS7Oa7RikxiORh4OZirRioBioBAlhA,oCqoByrRyNByO6Bu6OO6c
NCqrSq;223,1290,layFbGITcrDcNrcQbEwauOitMaisaYMaTNKLuCHuqDQx5SBryBhSBPPI9sg9Lw9KBApJCpJS
KJPL5MspMOJMPpWvpfPplO5utp0sh6LR/KKNqKWKKjMS0uK3ODBMbMrDMJbMHq+nqxnpAlZA;224,1255,rx4JB4
G5um5iG5YIhMp5MLxMOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqe
lialirG6vJSzqazNazQaa,orksK+qS+mLk;225,1255,rx4JB4G5um5iG5YIhMp5MLxMOBiuB0uB4,waAwZAuBAu
BRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqelialirG6vJSzqazNazQaa,sLkurkqq+oq+;226
,1255,rx4JB4G5um5iG5YIhMp5MLxMOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCV
MCjqKjI6jGqelialirG6vJSzqazNazQaa,pjkrbkua+sq+qbXoK+mi+;227,1255,rx4JB4G5um5iG5YIhMp5MLx
MOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqelialirG6vJSzqazNa
zQaa,qbJprOJbQJDSozSIbSH7Ln7DmTDGbQHrfozfJTfKDcqjZrTULjSL7QsDQMjQNDXtDfujfOjSNTDsLDLrDK7
G;228,1255,rx4JB4G5um5iG5YIhMp5MLxMOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHu
CIOCVMCjqKjI6jGqelialirG6vJSzqazNazQaa,rrbuLbuLHrrH,mzbpTbpTHmzH;229,1255,rx4JB4G5um5iG5
YIhMp5MLxMOBiuB0uB4,waAwZAuBAuBRNRHK49pQ9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqelialirG6
vJSzqazNazQaa,sbYMbfLToqboJroIjfojYIjSJrJqbJLTJMbS,t7YN7NL69qa9JC9HDNnDYHDkJD0qb0L70N7k;
230,2011,4iCYiRWaj0yjSyjQiSwSC,vigQapTCz0qzXizayW6x96x0wR0QZgS5M1RMWhMZBS6RX6RGZBCWY91I9
TA9P5Ju5VOBJLQ9pg9HI9EhQkhhEh0HyHq6HuCHuCIOCVMCjqKjI6jGqelialirG6vJSzqazMKzOyp,rx4JB4G5u
m5iG5YIhMp5MLxMOBiuB0uB4;231,1126,visviaOifMijrijJSjG6Mm54G5jJRNrhNMhNOhRvhVvhEOhBMg9rQ9
II9EZdkZ4EaTIKzrizMizOiv,sRAM46NovtoqNoiMIYqoYKAYJAaoYboYoI4mJwlqYlLIlL4qr4uL4xLQ6qxA;23
2,1260,xZ9xZ0mx0HBhJhNrxNNJNPpSw5Xw5GPpCNA9ro9IY9EZckZ3EaSIKzrSzOKzRaW,vKCPCRNCjrSjJajHC
Sm6C,pbks6+rC+m7k;233,1260,xZ9xZ0mx0HBhJhNrxNNJNPpSw5Xw5GPpCNA9ro9IY9EZckZ3EaSIKzrSzOKzR
aW,vKCPCRNCjrSjJajHCSm6C,s7kvbkrS+pa+;234,1260,xZ9xZ0mx0HBhJhNrxNNJNPpSw5Xw5GPpCNA9ro9IY
9EZckZ3EaSIKzrSzOKzRaW,vKCPCRNCjrSjJajHCSm6C,qTksDkvK+ta+rLXo6+nK+;235,1260,xZ9xZ0mx0HBh
JhNrxNNJNPpSw5Xw5GPpCNA9ro9IY9EZckZ3EaSIKzrSzOKzRaW,vKCPCRNCjrSjJajHCSm6C,sTbu7bu7HsTH,n
bbqDbqDHnbH;236,569,kzkoS+ma+iTk,lawnywnxAlZA,miz;237,569,oTkqzkmy+ky+,lawnywnxAlZA,miz;
238,569,lawnywnxAlZA,miz,lrknjkqi+oy+mjXkS+iq+;239,569,lawnywnxAlZA,miz,nzbqTbqTHnzH,i7b
lbblbHi7H;240,1253,ticM6dLyfrSfJKfG6Jm52G5jJBNq5NMpNO5ju52O6COKV,uSyP6kRSHxR2RRcNw9q49IA
9EZckZ2EaPH6uqquK6uLitsCtqC/mC0lq+pLHm7cpzcrbNvjYv7OsTF;241,1298,xCExBAuxAuyDOyTNSjrqjJy
jHqQnp/npAlZAlawnqwnqfIipKyzsKzOqzRCb,rTJqjOKTQJ7SpzSJTSIzLozDnLDHTQIjfprfKLfK7crbZsDUMb
SMzQs7QNbQN7Xt7fvbfPbSOLDtDDMjDLzG;242,1253,q6jJCjG6Mm54G5kJBNq5NMpNO5ku54O6MMqj,q6zN6zR
SUxR4RRcN49q49H49EZckZ4EaUH6z,pDksi+qq+mjk;243,1253,q6jJCjG6Mm54G5kJBNq5NMpNO5ku54O6MMqj
,q6zN6zRSUxR4RRcN49q49H49EZckZ4EaUH6z,srkvDkrC+pK+;244,1253,q6jJCjG6Mm54G5kJBNq5NMpNO5ku
54O6MMqj,q6zN6zRSUxR4RRcN49q49H49EZckZ4EaUH6z,p7krzku6+tK+q7Xoq+m6+;245,1253,q6jJCjG6Mm5
4G5kJBNq5NMpNO5ku54O6MMqj,q6zN6zRSUxR4RRcN49q49H49EZckZ4EaUH6z,qzJqLOJzQJbSpTSIzSITLoTDm
zDGzQIDfpLfJrfKbcq7ZrrUL7SMTQsjQM7QNbXtbfvDfPDSNrDsjDMDDLTG;246,1253,q6jJCjG6Mm54G5kJBNq
5NMpNO5ku54O6MMqj,q6zN6zRSUxR4RRcN49q49H49EZckZ4EaUH6z,sDbujbujHsDH,nLbprbprHnLH;247,171
6,sSyvSyvSZsSZ,sRovRovRPsRP,lyJ1yJ1x4lx4;248,1253,uSQoRVIxRKBNq5NMpNO5ku54O6AOqM,tabM6fL
qjq6jJCjG6Mm52G5vHJknZg,lxRFJYEZskZ4EaUH6zq6zMCzOCuu6owi5xyxv6fQqYRSExR4RRcN49q49Jo9HpCm
5HlI3j4+;249,1298,lJslKwniwnhtHhdJBNqpNMhNOpgupwuqww6ww5AupAupRNxHLg9qI9Ho9FJV,rCz,pLksq
+qy+mrk;250,1298,lJslKwniwnhtHhdJBNqpNMhNOpgupwuqww6ww5AupAupRNxHLg9qI9Ho9FJV,rCz,srkvLk
rK+pK+;251,1298,lJslKwniwnhtHhdJBNqpNMhNOpgupwuqww6ww5AupAupRNxHLg9qI9Ho9FJV,rCz,qDkr7ku
6+tS+rDXoy+nC+;252,1298,lJslKwniwnhtHhdJBNqpNMhNOpgupwuqww6ww5AupAupRNxHLg9qI9Ho9FJV,rCz
,sLburburHsLH,nTbpzbpzHnTH;253,1212,rQ2KQiIYVm4VlAVlAlmYlHYlIYspA5pZCjywmSwqpYvCwxaw,sTk
uzkqy+oy+;254,1300,npRnoVlYVlbcnrcnqfIapKqzsKzOqzR6Sx54R5eOo9sI9Ko9IZH,vh4PiMNajrijJyjHq
Mnp4HpkJxMrhMNZMPhk;255,1212,rQ2KQiIYVm4VlAVlAlmYlHYlIYspA5pZCjywmSwqpYvCwxaw,rzbuTbuTHr
zH,m7bpbbpbHm7H;955,1212,q7KxZAvBArCTmRAjxAp6rpC/IbMnDMl7Ml7cnTbKLb;960,1233,j6wxawxaevq
evpZPpSQRLw5LRBLRpMxxMxw/RQ9QY8v48OY8NRJtRbtSeoCeoBAlxAlyej6e;8211,1024,kR/uh/uhxkRx;821
2,2048,kR/7Z/7ZxkRx;8216,651,nyklKklK1nTVo7Vny1;8217,651,mTVo7Vo7Gm6mlSmmTG;8220,1061,ny
klKklK1nTVo7Vny1,tCkqSkqS1sbVuDVtC1;8221,1061,mTVo7Vo7EmyklKkmTE,rbVuDVuDEr6kqSkrbE;8226
,1208,m6MG6ZJCqqqqMKqOSZuSMOSAMJuqhuJBuG6A;8230,2048,uhZxJZxJAuhA,3BZ5pZ5pA3BA,mBZopZopA
mBA;8364,1303,xrKxq0Qi/ObItDILLIIq0oKhvahuyVoCVICTICOoCKICHICDoCAtiAs50oJ0IphLJNtBNOZNQh
WxphxpMQhEOI9tA9KA9GJalp0jB0jyAlaAFaDFaHlaKFaOFaTlaVjCVjyhlqhGK7KDYtDYOTYQjR;8592,1716,k
R8kSFpKsqqgnyJ3CJ3B4nx4qpgpJU;8594,1716,3SF3R8yRUwxgzx4kh4kiJzyJwygySs;8800,1716,lydvady
i80KyyCd1yd1yMwSMtx01x01xjsBjo5EnROphjlxjlx0rR0tqMlyM;8804,1716,1ympyK1xu1xdlyClyS1y3,lx
R1xR1xAlxA;8805,1716,lymly31yS1yClxdlxuxyK,1xR1xAlxAlxR;65533,2100,wL786VwIvjaV,u5Zu5AxZ
AxZZ,xRoxR0RR6RaAxiCRiExyHSKKyqOzyXU6g1SmVyt1y1VzFTDYwrYPbYNDSrzNry6NDBPTIwTIRrITS9zS0TS
vSqlx6gwyXPqPO6Cu54u5o;
";
