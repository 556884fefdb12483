package main

// These tests use the page in Chromium. Compiling the engine is slow, so they run only
// if EXACT_NEEDS_CHROMIUM is set. With -shots DIR they also save screenshots.

import (
	"context"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/site"
)

var shots = flag.String("shots", "", "a `folder` for screenshots")

func TestOnlyTheSiteIsServed(t *testing.T) {
	serve := handler(site.Files{"index.html": []byte("<p>")})
	for path, want := range map[string]int{"/": http.StatusOK, "/index.html": http.StatusOK, "/main.go": http.StatusNotFound} {
		response := httptest.NewRecorder()
		serve(response, httptest.NewRequest(http.MethodGet, path, nil))
		assert.Equal(t, want, response.Code, path)
	}
}

// A tab is one visit to the page.
type tab struct {
	*testing.T
	ctx context.Context
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, actions...))
}

func (b tab) evaluate(script string) string {
	b.Helper()
	result, err := b.try(script)
	require.NoError(b, err, script)
	return result
}

func (b tab) try(script string) (string, error) {
	return chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")"))
}

// eventually waits for the value of a script to contain the text.
func (b tab) eventually(script, want string) {
	b.Helper()
	require.EventuallyWithT(b, func(c *assert.CollectT) {
		got, err := b.try(script)
		assert.NoError(c, err)
		assert.Contains(c, got, want)
	}, time.Minute, 100*time.Millisecond, script)
}

func (b tab) shows(id, want string) {
	b.Helper()
	b.eventually(fmt.Sprintf("byId(%q).textContent", id), want)
}

func (b tab) fill(id, text string) {
	b.Helper()
	b.evaluate(fmt.Sprintf("(byId(%q).value = %q, byId(%[1]q).dispatchEvent(new Event('input')))", id, text))
}

func (b tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b tab) shoot(name string) {
	if *shots == "" {
		return
	}
	image, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	require.NoError(b, err)
	require.NoError(b, os.WriteFile(filepath.Join(*shots, name), image, 0o600))
}

func TestPage(t *testing.T) {
	if os.Getenv("EXACT_NEEDS_CHROMIUM") == "" {
		t.Skip("set EXACT_NEEDS_CHROMIUM=1 to try the page in Chromium")
	}
	files, err := site.Build()
	require.NoError(t, err)
	server := httptest.NewServer(handler(files))
	defer server.Close()
	folder := t.TempDir()
	require.NoError(t, files.Write(folder))

	// chromedp turns the sandbox off by itself when it runs as root.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	allocator, stop := chromedp.NewExecAllocator(t.Context(), options...)
	defer stop()
	chromium, quit := chromedp.NewContext(allocator)
	defer quit()
	require.NoError(t, chromedp.Do(chromium))

	visit := func(name, address string, use func(tab)) {
		t.Run(name, func(t *testing.T) {
			ctx, leave := chromedp.NewContext(chromium)
			defer leave()
			ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
			defer cancel()
			b := tab{t, ctx}
			b.do(chromedp.EmulateViewport(1280, 860), chromedp.Navigate(address))
			use(b)
		})
	}
	linkTo := func(model string) string { return server.URL + "/#" + url.Values{"model": {model}}.Encode() }

	visit("a first visit", server.URL, firstVisit)
	visit("from a folder", "file://"+filepath.ToSlash(folder)+"/index.html", func(b tab) { b.shows("values", "65/6") })
	visit("a manuscript", linkTo("a[0] = 0\na[g+1] = 2a + 1"), dropManuscript)
	visit("an error", linkTo("a[0] = 1\na[g+1] = 2 totl"), func(b tab) {
		b.shows("fault", "unknown name totl")
		b.click("#fault button")
		assert.Equal(b, "totl", b.evaluate("byId('model').value.slice(byId('model').selectionStart, byId('model').selectionEnd)"))
	})
	const markup = "<img src=x onerror=document.title=1>"
	visit("markup in a link", linkTo("a[g] = 1\nclaim \""+markup+"\": a = 1"), func(b tab) {
		b.shows("formulas", "Copy LaTeX")
		b.click("#check")
		b.shows("verdicts", markup)
		assert.Equal(b, "exact 0", b.evaluate("document.title + ' ' + document.images.length"))
	})
	visit("long work", linkTo("a[g] = 3^(10^8 + g)"), func(b tab) {
		b.shows("working", " s, ")
		b.click("#working button")
		b.shows("formulas", "Stopped")
		b.fill("model", "a[g] = 77 + g")
		b.shows("values", "78")
	})
}

func firstVisit(b tab) {
	b.shows("values", "65/6")
	b.eventually("document.querySelector('#drawing img')?.naturalWidth > 0", "true")
	b.eventually("document.querySelectorAll('#formulas math mfrac').length > 0", "true")

	b.fill("quantities", "nodes, kirchhoff, pmfpt")
	b.fill("generation", "3")
	b.eventually("document.querySelectorAll('#formulas math').length + ' formulas'", "3 formulas")
	b.evaluate("navigator.clipboard.writeText = async text => { window.copied = text }")
	b.click("#formulas button")
	b.eventually("window.copied", `\mathrm{nodes} = \frac{`)

	b.fill("claims", "N_{g+1} = 3 N_g - 3\nedges = 3^g")
	b.do(chromedp.Focus(chromedp.CSS("#check")), chromedp.KeyEvent("\r"))
	b.eventually("[...document.querySelectorAll('#verdicts strong')].map(v => v.textContent)", "proved,refuted")
	b.shoot("page.png")

	downloads := b.TempDir()
	_, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: downloads})
	require.NoError(b, err)
	b.click("#claim-certificates button")
	require.EventuallyWithT(b, func(c *assert.CollectT) {
		script, _ := os.ReadFile(filepath.Join(downloads, "certificate.gp")) // empty until it has arrived
		assert.Contains(c, string(script), "edges = 3^g")
	}, time.Minute, 100*time.Millisecond)

	b.evaluate("(byId('catalogue').value = 'tfractal', byId('catalogue').dispatchEvent(new Event('change')))")
	b.shows("values", "117/5")
	b.eventually("location.hash", "model=")
	b.shows("formulas", "m ≥ 1")
	b.do(chromedp.EmulateViewport(390, 1900))
	assert.Equal(b, "true", b.evaluate("document.documentElement.scrollWidth <= innerWidth"), "a phone needs no sideways scrolling")
	b.shoot("phone.png")
	assert.Empty(b, b.evaluate("performance.getEntriesByType('resource').map(r => r.name).filter(n => !n.includes(location.origin))"))
}

func dropManuscript(b tab) {
	path := filepath.Join(b.TempDir(), "paper.tex")
	const manuscript = "\\begin{document}\n\\begin{equation} a_g = 2^g \\end{equation}\n\\end{document}\n"
	require.NoError(b, os.WriteFile(path, []byte(manuscript), 0o600))
	b.shows("formulas", "Copy LaTeX")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#manuscript"), []string{path}))
	b.shows("verdicts", "refuted")
	b.shows("verdicts", "Eq. 1")
}
