Adds as many strokes to a row as each byte of input says and writes a dot for each stroke
Every stroke takes a scan to the far end and back
,[[->>[>]+[<]<],]
>>[+++++++++++++++++++++++++++++++++++++++++++++.>]
