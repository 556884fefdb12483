// Exact-web builds the web page of exact, and serves it on the loopback address.
//
//	go run ./cmd/exact-web          # prints the address to open
//	go run ./cmd/exact-web -o DIR   # writes the static files, for any web host
//
// It compiles the engine to WebAssembly, so run it inside a clone.
package main

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/exact/exact/internal/dev/site"
)

func main() {
	dir := flag.String("o", "", "write the static files to this `folder`, and serve nothing")
	port := flag.Int("port", 0, "the `port` to serve on; by default any that is free")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		log.Fatalf("exact-web takes no argument; for a folder write -o %s", flag.Arg(0))
	}
	if err := run(*dir, *port); err != nil {
		log.Fatal("exact-web: ", err)
	}
}

func run(dir string, port int) error {
	log.Print("Building the page. The first time takes a minute.")
	files, err := site.Build()
	if err != nil {
		return err
	}
	if dir != "" {
		return files.Write(dir)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return err
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	server := http.Server{Handler: handler(files), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}

// handler serves the files from memory, and so nothing else.
func handler(files site.Files) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
		if files[name] == nil {
			http.NotFound(w, r)
			return
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(files[name]))
	}
}
