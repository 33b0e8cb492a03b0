let cell = ref [] in
cell := [true];
1 + List.hd !cell
