(* OCaml and the C compiler both accept this library. Two of its externals are wrong. *)

external set_width : int -> unit = "canvas_set_width"

(* A tuple is one argument, and the stub takes two. *)
external move : int * int -> unit = "canvas_move"

(* Bytecode passes six arguments as an array, so it needs a stub of its own. *)
external line : int -> int -> int -> int -> width:int -> colour:int -> unit
  = "canvas_line" "canvas_line"

external scale : (float [@unboxed]) -> (float [@unboxed])
  = "canvas_scale_byte" "canvas_scale"
