package models_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

func Example() {
	model, err := models.Load("tfractal")
	if err != nil {
		log.Fatal(err)
	}
	model, err = model.Bind(map[string]*big.Int{"m": big.NewInt(1)})
	if err != nil {
		log.Fatal(err)
	}
	emfpt, err := model.Quantity("emfpt")
	if err != nil {
		log.Fatal(err)
	}
	engine := recurrence.NewEngine(model.System(), recurrence.Limits{})
	fmt.Println(engine.Iterate(context.Background(), emfpt, 3))
	// Output: 1809/14 <nil>
}

func ExampleParse() {
	_, err := models.Parse("my.exact", []byte("total[0] = 1\ntotal[g+1] = 2 totl + 1"))
	fmt.Println(err)
	// Output:
	// my.exact:2:16: unknown name totl (known: total, g); did you mean total?
	//     total[g+1] = 2 totl + 1
	//                    ^
}
