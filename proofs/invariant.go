package proofs

import "context"

func (c *Checker) invariant(context.Context, question, sides) *argument { return nil }
