package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"time"
)

// A file is one member of an archive.
type file struct {
	path string
	mode fs.FileMode
	data []byte
}

// stamp dates every member, so that an archive does not depend on when it is made.
var stamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// pack makes the kind of archive that a platform opens unaided, holding one folder.
func pack(p platform, code []byte, pages []file) (name string, archive []byte, err error) {
	folder := "exact_" + p.os + "_" + p.arch
	command, extension, write := "exact", ".tar.gz", writeTar
	if p.os == "windows" {
		command, extension, write = "exact.exe", ".zip", writeZip
	}
	files := append([]file{{command, 0o755, code}}, pages...)
	for i := range files {
		files[i].path = folder + "/" + files[i].path
	}
	var b bytes.Buffer
	err = write(&b, files)
	return folder + extension, b.Bytes(), err
}

func writeTar(w io.Writer, files []file) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	for _, f := range files {
		header := tar.Header{Name: f.path, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: stamp}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}

func writeZip(w io.Writer, files []file) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := zip.FileHeader{Name: f.path, Method: zip.Deflate, Modified: stamp}
		header.SetMode(f.mode)
		member, err := archive.CreateHeader(&header)
		if err != nil {
			return err
		}
		if _, err := member.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
