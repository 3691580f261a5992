export enum Color {
  DarkRed = 1,
  Blue = 2,
  Azure = Blue,
  RGBMix = 4,
}

export enum Access {
  None = 0,
  Read = 1,
  Write = 2,
  ReadWrite = 3,
  Execute = 4,
  FullAdmin = 8,
}
