module github.com/wavetop/wavetop/bench

go 1.26.0

replace github.com/wavetop/wavetop => ../

require github.com/wavetop/wavetop v0.0.0
