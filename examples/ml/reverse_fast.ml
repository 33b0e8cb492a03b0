let rec onto acc l = match l with [] -> acc | x :: rest -> onto (x :: acc) rest in
fun l -> onto [] l
