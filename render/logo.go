package render

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// orientationOf returns a JPEG's EXIF orientation, from 1 to 8, or 0 if it has none.
func orientationOf(jpeg []byte) int {
	const app1, startOfScan = 0xE1, 0xDA
	rest, isJPEG := bytes.CutPrefix(jpeg, []byte("\xFF\xD8"))
	for isJPEG && len(rest) >= 4 && rest[0] == 0xFF && rest[1] != startOfScan {
		end := min(2+max(int(binary.BigEndian.Uint16(rest[2:])), 2), len(rest))
		tiff, isEXIF := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00"))
		if rest[1] == app1 && isEXIF {
			return orientationIn(tiff)
		}
		rest = rest[end:]
	}
	return 0
}

// orientationIn reads the tag from the first directory of a TIFF structure.
func orientationIn(tiff []byte) int {
	const headerSize, entrySize, orientationTag = 8, 12, 0x0112
	if len(tiff) < headerSize {
		return 0
	}
	order := binary.ByteOrder(binary.BigEndian)
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(int64(order.Uint32(tiff[4:])), int64(len(tiff)-2)):]
	entries := directory[2:]
	for count := order.Uint16(directory); count > 0 && len(entries) >= entrySize; count-- {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 0
}

// oriented turns and mirrors a picture as its orientation says.
func oriented(stored image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return stored
	}
	bounds := stored.Bounds()
	width, height := bounds.Dx(), bounds.Dy()
	transposes := orientation >= 5
	if transposes {
		width, height = height, width
	}
	flipsAcross := slices.Contains([]int{2, 3, 6, 7}, orientation)
	flipsDown := slices.Contains([]int{3, 4, 7, 8}, orientation)
	shown := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		x, y := i%width, i/width
		if flipsAcross {
			x = width - 1 - x
		}
		if flipsDown {
			y = height - 1 - y
		}
		if transposes {
			x, y = y, x
		}
		shown.Set(i%width, i/width, stored.At(bounds.Min.X+x, bounds.Min.Y+y))
	}
	return shown
}
