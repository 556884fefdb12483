package main

import (
	"fmt"
	"time"
)

// A row is one line of the table.
type row struct {
	work   string
	ours   cost
	peer   time.Duration // 0 if there is none
	target string        // empty if there is none
	met    bool
}

// ratioRow returns the row of a job that should be factor times faster than its peer.
func ratioRow(work string, ours cost, peer time.Duration, factor float64) row {
	target := fmt.Sprintf("%gx faster", factor)
	if factor == 1 {
		target = "level"
	}
	return row{work, ours, peer, target, peer.Seconds() >= factor*ours.wall.Seconds()}
}

const rowFormat = "| %-54s | %8s | %8s | %7s | %8s | %6s | %-34s | %-3s |\n"

func printHeading() {
	fmt.Printf(rowFormat, "work", "exact", "its CPU", "memory", "peer", "ratio", "target", "met")
	fmt.Println("|---|--:|--:|--:|--:|--:|---|---|")
}

// report prints a row. The targets say nothing about small jobs.
func (b *bench) report(r row) {
	memory, ratio, met := "", "", "no"
	if r.ours.peak > 0 {
		memory = fmt.Sprintf("%d MB", r.ours.peak/1e6)
	}
	if r.peer > 0 {
		ratio = fmt.Sprintf("%.1fx", r.peer.Seconds()/r.ours.wall.Seconds())
	}
	switch {
	case r.target == "" || b.sizes != fullSizes:
		r.target, met = "", ""
	case r.met:
		met = "yes"
	}
	wall, cpu := duration(r.ours.wall), duration(r.ours.cpu)
	fmt.Printf(rowFormat, r.work, wall, cpu, memory, duration(r.peer), ratio, r.target, met)
}

func duration(d time.Duration) string {
	switch {
	case d == 0:
		return ""
	case d < time.Second:
		return fmt.Sprintf("%.1f ms", 1000*d.Seconds())
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}
