package network_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact/exact/models/network"
)

func Example() {
	ctx := context.Background()
	triangle, err := network.New(ctx, network.Graph{Nodes: 3, Edges: [][2]int32{{0, 1}, {1, 2}, {2, 0}}}, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(triangle.Kemeny(ctx))
	// Output: 4/3 <nil>
}
