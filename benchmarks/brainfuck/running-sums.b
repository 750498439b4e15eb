Replaces the input by its running sums 3000 times and writes the sums
Cells: two counters and a zero mark and then for each byte a mark the value and a spare
>>>>>>,[<+>>>>,]<<<<[<<<]<<
++++++++++++[->------[-
  >>>>[>[->+>>+<<<]>[-<+>]>]>[-]<<<<[<<<]<
]<]
Each is written as so many dots and a space
>>>>>[-
  ++++[->>++++++++<<]>>[-<<+>>]<<.++++++++++++++>[-<.>]>>
]
