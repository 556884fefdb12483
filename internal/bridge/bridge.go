// Package bridge lets a public type carry something that only this module can
// reach. The type embeds a [Pocket] under an unexported alias.
package bridge

// A Pocket holds a value, and has no exported field or method.
type Pocket[T any] struct{ content T }

// Hide returns a pocket with the content in it.
func Hide[T any](content T) Pocket[T] { return Pocket[T]{content} }

func (p Pocket[T]) open() T { return p.content }

// Open returns the content of the pocket that the holder embeds.
func Open[T any](holder interface{ open() T }) T { return holder.open() }
