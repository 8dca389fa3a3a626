package observe

import (
	"html"
	"net/http"

	"companion/internal/session"
)

const livePolicy = "default-src 'none'"

func drawLive(v session.View, _ bool) []byte { return []byte(html.EscapeString(v.Step.Title)) }

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/events", s.feed)
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(s.feed.current.Load().html) })
	return mux
}
