// Calibrate prints the tables of docs/limits.md.
package main

import (
	"context"
	"fmt"
	"log"

	"upkeep/internal/calibrate"
)

func main() {
	rows, err := calibrate.Run(context.Background(), 2000)
	if err != nil {
		log.Fatal(err)
	}
	claims, err := calibrate.Claims(context.Background(), 1000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(calibrate.ClaimsMarkdown(claims))
	fmt.Print(calibrate.Markdown(rows))
}
