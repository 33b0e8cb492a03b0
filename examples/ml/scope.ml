(* Which rate does price see? *)
let rate = 2 in
let price n = n * rate in
let rate = 5 in
price 10
