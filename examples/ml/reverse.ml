let rec snoc l x = match l with [] -> [x] | y :: rest -> y :: snoc rest x in
let rec reverse l = match l with [] -> [] | x :: rest -> snoc (reverse rest) x in
reverse
