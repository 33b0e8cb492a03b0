(* Insertion sort, used at two types. *)
let rec insert x = function
  | [] -> [x]
  | y :: rest -> if x <= y then x :: y :: rest else y :: insert x rest

let rec sort = function
  | [] -> []
  | x :: rest -> insert x (sort rest)
;;
(sort [3; -1; 2], sort [true; false])
