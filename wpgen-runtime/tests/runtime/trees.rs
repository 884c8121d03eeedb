use wpgen_runtime::late_nodes::LateNodes;
use wpgen_runtime::token::Terminals;
use wpgen_runtime::tree::{Labels, Node, finish_tree};
use wpgen_runtime::tree_builder::Cells;
use wpgen_runtime::trivia::Skips;
use wpgen_runtime::visits::walk;

const X: usize = 1;
const OUTER: usize = 2;
const INNER: usize = 3;

static LABELS: Labels = Labels {
    terminals: &Terminals { names: &[("end of input", false), ("x", false)], expectable: &[] },
    alternatives: &[("Outer", "1"), ("Inner", "2")],
    error: None,
    skips: &Skips::NONE,
};

/// `(Outer (Inner a b) (Inner) c)`, with its tokens from the byte `from` on.
fn nested(from: usize) -> Cells {
    let mut cells = Cells::new(from + 2);
    cells.token(X, from, from + 1);
    cells.token(X, from + 1, from + 2);
    cells.allow(from + 4);
    cells.node(INNER, 0, from + 3);
    cells.node(INNER, cells.mark(), from + 3);
    cells.token(X, from + 3, from + 4);
    cells.node(OUTER, 0, from + 4);
    cells
}

#[test]
fn cells_make_a_tree() {
    let tree = finish_tree(b"ab c", &LABELS, nested(0));
    assert_eq!(tree.to_string(), "(Outer (Inner a b) (Inner) c)");
    let spans: Vec<_> = tree.reductions().map(|node| node.span()).collect();
    assert_eq!(spans, [0..2, 3..3, 0..4]);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn spans_can_lie_on_both_sides_of_four_gibibytes() {
    for from in (1 << 32) - 5..(1 << 32) + 2 {
        let (near, far) = (nested(0), nested(from));
        for index in 0..near.mark() {
            let mut moved = near.get(index);
            (moved.start, moved.end) = (moved.start + from, moved.end + from);
            assert_eq!(far.get(index), moved);
        }
        assert!(far.labels(0..far.mark()).eq(near.labels(0..near.mark())));
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_set_has_the_cells_that_pass_its_test() {
    let (narrow, _) = random_cells(&mut fastrand::Rng::with_seed(0), 200);
    let mut wide = narrow.clone();
    wide.allow(1 << 32);
    for (first, length) in (0..100).flat_map(|first| [0, 1, 63, 64].map(|length| (first, length))) {
        let expected = (0..length).map(|nth| {
            let cell = narrow.get(first + nth);
            u64::from(cell.link > first + nth || cell.link == first + nth && cell.label != X) << nth
        });
        let holds = |index, label, link| link > index || link == index && label != X as u32;
        let sets = [&narrow, &wide].map(|cells| cells.set_of(first..first + length, holds));
        assert_eq!(sets, [expected.sum(); 2]);
    }
}

#[test]
fn late_nodes_go_inside_the_rule_that_noted_them() {
    let (mut cells, mut late) = (Cells::new(0), LateNodes::default());
    cells.token(X, 0, 1);
    late.note(&cells, INNER, 0, 0);
    cells.node(OUTER, 0, 1);
    cells.token(X, 1, 2);
    late.note(&cells, INNER, 0, 2);
    late.note(&cells, INNER, 1, 0);
    late.note(&cells, OUTER, 0, 0);
    cells.node(OUTER, 0, 2);
    let tree = finish_tree(b"ab", &LABELS, late.insert(cells, 2));
    assert_eq!(tree.to_string(), "(Outer (Inner (Outer)) (Outer (Inner) a) (Inner) b)");
}

/// A random tree with long lists, empty nodes, empty tokens and gaps, and the length of its input.
fn random_cells(rng: &mut fastrand::Rng, tokens: usize) -> (Cells, usize) {
    let (mut cells, mut roots, mut end) = (Cells::new(0), Vec::new(), 0);
    for left in (0..=tokens).rev() {
        let start = end + rng.usize(..3);
        while rng.u8(..3) == 0 {
            let most = if rng.u16(..500) == 0 { roots.len() } else { roots.len().min(2) };
            roots.push(cells.mark());
            roots.truncate(roots.len() - rng.usize(..=most));
            cells.node(INNER, roots[roots.len() - 1], start);
        }
        end = if left == 0 { start } else { start + rng.usize(..4) };
        if left > 0 {
            roots.push(cells.mark());
            cells.token(X, start, end);
        }
    }
    cells.node(OUTER, 0, end);
    (cells, end)
}

#[test]
fn navigation_agrees_with_the_children() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for tokens in (0..200).map(|nth| if nth % 50 == 49 { 4_000 } else { nth % 20 }) {
        let (cells, length) = random_cells(rng, tokens);
        let input = vec![b' '; length];
        let tree = finish_tree(&input, &LABELS, cells);
        let mut nodes: Vec<_> = tree.root().descendants().collect();
        // What one search for a parent notes must hold for any later one.
        rng.shuffle(&mut nodes);
        assert!(nodes.iter().all(|&node| node.children().all(|child| child.parent() == Some(node))));
        let (mut end, mut trivia) = (0, Vec::new());
        for leaf in tree.tokens() {
            assert_eq!(std::mem::replace(&mut end, leaf.span().end), leaf.span().start);
            assert!(leaf.span().all(|offset| tree.node_at(offset) == Some(leaf)));
            assert_eq!(leaf.trivia_before().collect::<Vec<_>>(), trivia);
            if leaf.is_trivia() {
                let around = leaf.parent().unwrap();
                let covers = |span: std::ops::Range<usize>| span.start <= leaf.span().start && end <= span.end;
                assert!(around == tree.root() || covers(around.span()));
                assert!(!around.children().any(|child| covers(child.span())));
                trivia.push(leaf);
            } else {
                trivia.clear();
            }
        }
        assert_eq!(end, length);
    }
}

#[test]
fn a_walk_agrees_with_recursion() {
    type Log<'tree, 'input> = Vec<(&'static str, Node<'tree, 'input>)>;
    fn recurse<'tree, 'input>(
        node: Node<'tree, 'input>,
        pruned: &[Node<'tree, 'input>],
        log: &mut Log<'tree, 'input>,
    ) {
        log.extend((!node.is_token()).then_some(("enter", node)));
        if !pruned.contains(&node) {
            node.children().for_each(|child| recurse(child, pruned, log));
        }
        log.push(("leave", node));
    }
    let rng = &mut fastrand::Rng::with_seed(2);
    for tokens in 0..200 {
        let (cells, length) = random_cells(rng, tokens);
        let input = vec![b' '; length];
        let tree = finish_tree(&input, &LABELS, cells);
        let nodes: Vec<_> = tree.root().descendants().collect();
        let pruned: Vec<_> = nodes.iter().copied().filter(|_| rng.u8(..8) == 0).collect();
        for root in [tree.root(), nodes[rng.usize(..nodes.len())]] {
            let (mut expected, mut found) = (Log::new(), Log::new());
            recurse(root, &pruned, &mut expected);
            walk(
                &mut found,
                root,
                |log, cell| {
                    log.push(("enter", cell.node()));
                    !pruned.contains(&cell.node())
                },
                |log, _, cell| log.push(("leave", cell.node())),
            );
            assert!(found == expected, "{}", root);
        }
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn late_nodes_keep_spans_past_four_gibibytes() {
    let from = (1 << 32) - 2;
    let (old, mut late) = (nested(from), LateNodes::default());
    late.note(&old, INNER, 0, 4);
    let new = late.insert(old, 2);
    let spans = (0..new.mark()).map(|index| new.get(index)).map(|it| it.start - from..it.end - from);
    assert_eq!(spans.collect::<Vec<_>>(), [0..1, 1..2, 0..2, 3..3, 3..3, 3..4, 0..4]);
}
