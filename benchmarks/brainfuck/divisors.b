For each byte of input writes a letter that tells how many divisors it has
Cells: number divisor count dividend countdown flag zero spare
,[
  [->+>>>>>>+<<<<<<<]>>>>>>>[-<<<<<<<+>>>>>>>]<<<<<<
  [
    <[->>>+>>>>+<<<<<<<]>>>>>>>[-<<<<<<<+>>>>>>>]
    <<<<<<[->>>+>>>+<<<<<<]>>>>>>[-<<<<<<+>>>>>>]<<<<
    [ count down and start again from the divisor at each zero
      ->->+<[>-]>[-<<<<[->>>+>>>+<<<<<<]>>>>>>[-<<<<<<+>>>>>>]<]<<<
    ]
    <<[->>>->>>+<<<<<<]>>>>>>[-<<<<<<+>>>>>>]
    <<+<[[+]>-<]>[-<<<+>>>]<<<<-
  ]
  ++++++++[->++++++++<]>.[-]<<[-],
]
