fun f x -> f x + f x
