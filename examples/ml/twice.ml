(* By name, the argument runs each time that the parameter is read. *)
let double x = x + x in
match ref 0 with count -> double (count := !count + 1; !count)
