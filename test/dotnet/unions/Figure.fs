namespace Unions

type Figure =
    | Point
    | Circle of radius: float
    | Rect of width: float * height: float
    | Label of text: (string | null)
    | Group of name: string * items: Figure[]
