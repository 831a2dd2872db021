// Generate writes the synthetic data of the examples into a folder.
package main

import (
	"log"
	"os"
	"path/filepath"

	"upkeep/internal/synthetic"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate FOLDER")
	}
	for name, data := range synthetic.Examples() {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), data, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
