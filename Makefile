# The everyday commands.

PACKAGES = ./... ./gen/... ./bench/...

.PHONY: build install test short lint generate bench fuzz ci

build: # ./wavetop
	go build ./cmd/wavetop

install:
	go install ./cmd/wavetop

test:
	go test $(PACKAGES)

short:
	go test -short $(PACKAGES)

lint:
	.ci/run lint

generate: # the assembly and its dispatch, from gen/
	go generate ./asm

bench: # the kernels; bench/README.md has the other benchmarks
	go test ./bench/kernels -run '^$$' -bench .

fuzz: # each target for ten minutes, or: make fuzz FUZZTIME=30s
	.ci/fuzz

ci: # every check
	.ci/run
