package files

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a way to write a graph down.
type Format string

// The formats that are read.
const (
	EdgeList     Format = "edges"
	CSV          Format = "csv"
	Pairs        Format = "pairs"
	Adjacency    Format = "adjlist"
	Matrix       Format = "matrix"
	MatrixMarket Format = "mtx"
	KONECT       Format = "konect"
	DIMACS       Format = "dimacs"
	METIS        Format = "metis"
	Pajek        Format = "pajek"
	SIF          Format = "sif"
	GML          Format = "gml"
	GraphML      Format = "graphml"
	GEXF         Format = "gexf"
	DOT          Format = "dot"
	JSON         Format = "json"
	Graph6       Format = "graph6"
	Sparse6      Format = "sparse6"
)

// A format says how a file is known, and how it is read.
type format struct {
	name Format
	read func(*reader) error
	// signed reports whether the file has a mark that no other format has. The
	// formats without one are all tables, and are told apart by their shape.
	signed func(*sample) bool
	// extensions decide for a file that has no format's mark. Those that are also
	// given to plain edge lists, such as .net, .mtx and .graph, are not listed.
	extensions []string
}

// formats lists them in the order in which their marks are looked for.
func formats() []format {
	return []format{
		{MatrixMarket, readMatrixMarket, isMatrixMarket, nil},
		{KONECT, readKONECT, isKONECT, nil},
		{Sparse6, readSparse6, isSparse6, []string{".s6"}},
		{Graph6, readGraph6, isGraph6, []string{".g6"}},
		{GraphML, readGraphML, hasRoot("graphml"), []string{".graphml"}},
		{GEXF, readGEXF, hasRoot("gexf"), []string{".gexf"}},
		{JSON, readJSON, isJSON, nil},
		{DOT, readDOT, isDOT, []string{".dot", ".gv"}},
		{Pajek, readPajek, isPajek, nil},
		{DIMACS, readDIMACS, isDIMACS, nil},
		{GML, readGML, isGML, []string{".gml"}},
		{Adjacency, readAdjacency, isAdjacency, []string{".adjlist"}},
		{Pairs, readPairs, isPairs, nil},
		{SIF, readSIF, nil, []string{".sif"}},
		{METIS, readMETIS, nil, []string{".metis"}},
		{Matrix, readMatrix, nil, nil},
		{EdgeList, readTable, nil, nil},
		{CSV, readTable, nil, nil},
	}
}

// Formats returns the names of all, in alphabetical order.
func Formats() []Format {
	var names []Format
	for _, f := range formats() {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

// chooseFormat returns the format that was asked for, or else the one detected.
func (r *reader) chooseFormat() (format, error) {
	if len(r.sample.rows) == 0 && len(r.sample.head) < headSize && !r.sample.hasHashtags() {
		return format{}, errNoEdges
	}
	name := r.Format
	if name == "" {
		var err error
		name, err = detect(r.sample, r.Options)
		if err != nil {
			return format{}, err
		}
	}
	if r.Columns != nil && name != EdgeList && name != CSV {
		return format{}, errors.New("--columns is for edge lists and CSV, and this file is read as " + string(name))
	}
	for _, f := range formats() {
		if f.name == name {
			return f, nil
		}
	}
	return format{}, fmt.Errorf("there is no format %q", name)
}

// extension returns that of the file's name, in lower case and under any .gz.
func (o Options) extension() string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(o.Name), ".gz"))
}
