package puzzle

import "slices"

// A node says how a position was reached.
type node struct {
	parent int32
	moves  uint16
	// expanded says that the moves from here have been tried.
	expanded bool
}

// visited is a set of positions, numbered from 0 as they are added. It is not a map, because
// the search is bound by memory: this holds no pointer for each position, and grows by blocks
// without copying them.
type visited struct {
	width, count int
	blocks       []block
	slots        []int32 // open addressing; a position's number plus 1, or 0 if free
}

type block struct {
	stacks []stackID
	nodes  []node
}

const blockSize = 512

// bytesPerPosition bounds what a search keeps for a position of so many bins: its stacks, its
// node, and its places in the slots and in the queue while these grow.
func bytesPerPosition(bins int) int { return 4*bins + 8 + 32 }

func newVisited(width int) *visited {
	return &visited{width: width, slots: make([]int32, blockSize)}
}

func (v *visited) position(n int32) position {
	start := int(n%blockSize) * v.width
	return v.blocks[n/blockSize].stacks[start : start+v.width]
}

func (v *visited) node(n int32) *node { return &v.blocks[n/blockSize].nodes[n%blockSize] }

// add returns the number of pos, and whether it is new.
func (v *visited) add(pos position) (n int32, isNew bool) {
	slot := v.slot(pos)
	if *slot != 0 {
		return *slot - 1, false
	}
	if v.count == len(v.blocks)*blockSize {
		v.blocks = append(v.blocks, block{make([]stackID, blockSize*v.width), make([]node, blockSize)})
	}
	n = int32(v.count)
	copy(v.position(n), pos)
	*slot = n + 1
	if v.count++; 2*v.count > len(v.slots) {
		v.slots = make([]int32, 2*len(v.slots))
		for i := range int32(v.count) {
			*v.slot(v.position(i)) = i + 1
		}
	}
	return n, true
}

// slot finds where pos is, or would go.
func (v *visited) slot(pos position) *int32 {
	var hash uint64
	for _, id := range pos {
		hash = (hash ^ uint64(id)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	for ; ; hash++ {
		slot := &v.slots[hash&uint64(len(v.slots)-1)]
		if *slot == 0 || slices.Equal(v.position(*slot-1), pos) {
			return slot
		}
	}
}

// path lists the positions from the first one to number n.
func (v *visited) path(n int32) []position {
	path := []position{v.position(n)}
	for n != 0 {
		n = v.node(n).parent
		path = append(path, v.position(n))
	}
	slices.Reverse(path)
	return path
}

// reset empties the set, and keeps its memory for the next search.
func (v *visited) reset() {
	v.count = 0
	clear(v.slots)
}

// A queue gives out positions by lowest cost, and among equals the newest, which tends to be
// the nearest to a solution.
type queue struct {
	byCost [][]int32
	lowest int
}

func (q *queue) push(cost int, n int32) {
	for cost >= len(q.byCost) {
		q.byCost = append(q.byCost, nil)
	}
	q.byCost[cost] = append(q.byCost[cost], n)
	q.lowest = min(q.lowest, cost)
}

func (q *queue) pop() (n int32, ok bool) {
	for ; q.lowest < len(q.byCost); q.lowest++ {
		if list := q.byCost[q.lowest]; len(list) > 0 {
			q.byCost[q.lowest] = list[:len(list)-1]
			return list[len(list)-1], true
		}
	}
	return 0, false
}
