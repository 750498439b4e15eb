Mixes each byte of input into three cells in 255 rounds and writes the first as so many dots
Cells: byte rounds three of state and a spare
,[
  [->>+<<]>-[-
    >[->+++>>+<<<]>[->+++++<<+>]>[-<+>>+++<]>[-<+>]<<<+<
  ]<,
]
++++++[->++++++++<]>-->[-<.>]
