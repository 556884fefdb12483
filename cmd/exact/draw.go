package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/view/picture"
	"github.com/exact/exact/models"
)

// The default limits on the nodes of a picture, and of an edge list.
const (
	maxDrawnNodes  = 5000
	maxListedNodes = 2_000_000
)

func drawCommand() command {
	return command{
		name:     "draw",
		operands: "MODEL -g G",
		summary:  "a model's graph as SVG, DOT or an edge list",
		details: `The terminals and the traps are marked, and a heavier edge is thicker.
Without --format, the name after -o chooses: .svg, .dot or .gv, and .txt, .edges or
.edgelist for an edge list, which 'exact graph' and networkx read.`,
		examples: []example{
			{"draw gasket -g 4 -o gasket.svg", "a picture"},
			{"draw tfractal -m 1 -g 5 --color pmfpt -o t.svg", "shaded by time to the trap"},
			{"draw vicsek -f 4 -g 3 --format edges", "an edge list"},
		},
		setup: func(flags *pflag.FlagSet) action {
			d := new(drawing)
			d.declare(flags)
			return d.run
		},
	}
}

type drawingFormat string

const (
	svgDrawing drawingFormat = "svg"
	dotDrawing drawingFormat = "dot"
	edgeList   drawingFormat = "edges"
)

// drawingFormats gives the format for each extension of the output.
var drawingFormats = map[string]drawingFormat{
	"": svgDrawing, ".svg": svgDrawing, ".dot": dotDrawing, ".gv": dotDrawing,
	".txt": edgeList, ".edges": edgeList, ".edgelist": edgeList,
}

// A drawing is one use of the draw command.
type drawing struct {
	modelFlags
	generation generations
	format     drawingFormat
	color      string
	maxNodes   int
}

func (d *drawing) declare(flags *pflag.FlagSet) {
	flags.FuncP("generation", "g", "the generation `G`", d.generation.set)
	var shared pflag.FlagSet // its limits do not apply here
	d.modelFlags.declare(&shared)
	for _, name := range append([]string{"param"}, strings.Split(shortParams, "")...) {
		flags.AddFlag(shared.Lookup(name))
	}
	choiceFlag(flags, &d.format, "format", "the `FORMAT`: svg (default), dot or edges",
		svgDrawing, dotDrawing, edgeList)
	choiceFlag(flags, &d.color, "color", "shade the nodes by a `QUANTITY`: pmfpt, the time to the trap", "pmfpt")
	usage := fmt.Sprintf("the most nodes, `N` (default %d, or %d in an edge list)", maxDrawnNodes, maxListedNodes)
	flags.Func("max-nodes", usage, count[int]{&d.maxNodes}.Set)
}

func (d *drawing) run(ctx context.Context, c *call) error {
	model, rest, err := d.load(c.args)
	if err != nil {
		return err
	}
	if len(rest) > 0 {
		return fmt.Errorf("draw takes one model and no quantity, so %q is one argument too many", rest[0])
	}
	if err := d.settle(c.extension()); err != nil {
		return err
	}
	p, err := d.build(ctx, model)
	if err != nil {
		return err
	}
	progress.Report(ctx, "drawing")
	switch d.format {
	case edgeList:
		return p.WriteEdges(c.out)
	case dotDrawing:
		return p.WriteDOT(ctx, c.out)
	case svgDrawing:
	}
	return p.WriteSVG(ctx, c.out)
}

// settle checks the flags, and fills in those that are not set.
func (d *drawing) settle(extension string) error {
	d.format = cmp.Or(d.format, drawingFormats[extension])
	switch {
	case d.generation.first == nil:
		return errors.New("no generation is set: add -g N")
	case d.generation.isRange:
		return errors.New("a drawing shows one generation, not a range")
	case d.format == "":
		return fmt.Errorf("draw does not write %s files: "+
			"end the name in .svg, .dot or .txt, or add --format svg, dot or edges", extension)
	case d.format == edgeList && d.color != "":
		return errors.New("an edge list has no colours: leave out --color, or use --format svg or dot")
	case d.format == edgeList:
		d.maxNodes = cmp.Or(d.maxNodes, maxListedNodes)
	}
	d.maxNodes = cmp.Or(d.maxNodes, maxDrawnNodes)
	return nil
}

func (d *drawing) build(ctx context.Context, model *models.Model) (*picture.Picture, error) {
	g := d.generation.first
	if !g.IsInt64() || g.Int64() > math.MaxInt32 || g.Int64() < math.MinInt32 {
		return nil, fmt.Errorf("generation %v is far beyond any graph that can be built", g)
	}
	graph, err := (*compile.Model)(model).Graph(ctx, int(g.Int64()), d.maxNodes)
	if err != nil {
		return nil, err
	}
	p := &picture.Picture{Graph: graph, Title: filepath.Base(model.Name())}
	for _, name := range slices.Sorted(maps.Keys(d.params)) {
		p.Title += fmt.Sprintf(", %s = %s", name, d.params[name].RatString())
	}
	p.Title += fmt.Sprint(", generation ", g)
	if d.color == "" {
		return p, nil
	}
	if len(graph.Traps) == 0 {
		traps := strings.Join(p.TrapNames, ", ")
		return nil, fmt.Errorf("--color pmfpt needs the trap %s, which generation %v does not have", traps, g)
	}
	p.Times, err = picture.PassageTimes(ctx, graph)
	return p, err
}
