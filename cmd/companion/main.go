// Companion guides and judges a physical zero-knowledge proof for the ball sort puzzle.
package main

import "os"

func main() {
	os.Exit(execute(os.Args[1:], streams{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}
