Counts to 255 times the sum of the input in binary and writes 32 bits from the lowest
Cells: byte rounds zero zero and then a mark before each bit
>>>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+
>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+>>+[<<]<<
,[[->-[->>>>[->>]+<[<<]<]<],]
>>>>[+++++[->++++++++<]>.>]
