use std::rc::Rc;

use fastrand::Rng;
use wpgen_runtime::heap_stack::HeapStack;
use wpgen_runtime::list::ListBuffer;
use wpgen_runtime::stack::Stack;

#[test]
fn a_stack_is_a_vector_on_both_sides_of_its_inline_part() {
    let (mut rng, owner) = (Rng::with_seed(0), Rc::new(()));
    let (mut stack, mut model) = (Stack::<_, 4>::default(), Vec::new());
    for item in 0..2000 {
        if model.is_empty() || rng.usize(..16) > model.len() {
            stack.push((item, owner.clone()));
            model.push(item);
        } else {
            assert_eq!(Some(&stack.top().0), model.last());
            assert_eq!(Some(stack.pop().0), model.pop());
        }
    }
    assert_eq!(Rc::strong_count(&owner), 1 + model.len());
    drop(stack);
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn a_heap_stack_gives_back_its_last_item_first() {
    let mut stack = HeapStack::default();
    (0..100).for_each(|item| stack.push(item));
    for item in (0..100).rev() {
        assert_eq!((*stack.top(), stack.pop()), (item, item));
    }
}

#[test]
fn nested_lists_keep_their_own_items() {
    let mut rng = Rng::with_seed(0);
    let mut buffer = ListBuffer::<Vec<usize>>::default();
    let mut open: Vec<(usize, Vec<usize>)> = Vec::new();
    for item in 0..3000 {
        match (rng.u8(..3), open.last_mut()) {
            (0, Some((_, items))) => {
                for _ in 0..if rng.u8(..50) == 0 { 5000 } else { 1 } {
                    buffer.push(item);
                    items.push(item);
                }
            }
            (1, Some((mark, items))) => {
                assert_eq!(buffer.take(*mark), *items);
                open.pop();
            }
            _ => open.push((buffer.begin(item), vec![item])),
        }
    }
}
