package vision_test

import (
	"fmt"
	"log"

	"companion/vision"
)

func ExampleLoadDeck() {
	deck, err := vision.LoadDeck("internal/learned/testdata/version1.deck")
	if err != nil {
		log.Fatal(err)
	}
	for _, value := range deck.Values() {
		fmt.Println(value, deck.Name(value))
	}
	// Output:
	// 0 club
	// 1 heart
}
