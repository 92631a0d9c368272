!> What the loops of an amplitude will want of each node of its graph, at a point where no determinant vanishes. With
!> that, the first loop to reach a node computes it for all. Where a point needs more, a later loop computes it again.
module minorloop_graph_expectation
   use minorloop_base_kinds, only: i8
   use minorloop_base_labels, only: max_lines
   use minorloop_graph_demands, only: demand_type, recurrences_type, nothing_wanted, want_scalars, want_tensor, &
                                      want_for_pentagon, merge_demands, close_demand
   use minorloop_graph_identity, only: placement_type
   use minorloop_graph_monomials, only: up_to_degree
   implicit none(type, external)
   private
   public :: expect_demands

   type(recurrences_type), parameter :: generic = recurrences_type(has_gram=.true., has_cayley=.true., &
                                                                   expands=.false., start=0)

contains

   !> False if there is no memory.
   logical function expect_demands(lines, ranks, placement, demand, entries) result(done)
      integer, intent(in) :: lines(:), ranks(:) !< of each loop
      type(placement_type), intent(in) :: placement(:) !< of each subset of each loop in turn
      type(demand_type), intent(out) :: demand(:) !< of each node
      integer(i8), intent(out) :: entries !< about how many of a pool the nodes take
      logical, allocatable :: is_done(:)
      integer :: size_of_part, before, loop, subset, status

      allocate (is_done(size(demand)), source=.false., stat=status)
      done = status == 0
      if (.not. done) return
      demand = nothing_wanted
      entries = 0
      do size_of_part = max_lines, 1, -1
         before = 0
         do loop = 1, size(lines)
            associate (own => placement(before + 1:before + maskr(lines(loop))))
               if (lines(loop) == size_of_part) call want_tensor(demand(own(size(own))%node), lines(loop), ranks(loop))
               before = before + size(own)
            end associate
         end do
         before = 0
         do loop = 1, size(lines)
            do subset = maskr(size_of_part), maskr(lines(loop))
               if (popcnt(subset) /= size_of_part) cycle
               if (is_done(placement(before + subset)%node)) cycle
               is_done(placement(before + subset)%node) = .true.
               call hand_down(subset, placement(before + 1:), demand, entries)
            end do
            before = before + maskr(lines(loop))
         end do
      end do
   end function expect_demands

   !> Passes the demand on one sub-integral to its pinches, and counts its entries.
   pure subroutine hand_down(subset, placement, demand, entries)
      integer, intent(in) :: subset
      type(placement_type), intent(in) :: placement(:) !< of the loop's subsets
      type(demand_type), intent(inout) :: demand(:)
      integer(i8), intent(inout) :: entries
      type(demand_type) :: own, of_each
      integer :: scalars(2), lowest_used, level, line

      own = demand(placement(subset)%node)
      if (own%lowest > own%highest) return
      of_each = nothing_wanted
      select case (popcnt(subset))
      case (6:)
         call want_tensor(of_each, popcnt(subset) - 1, max(own%degree(popcnt(subset) - 2) - 1, 0))
      case (5)
         call want_for_pentagon(of_each, int(own%degree(3)))
      case (2:4)
         call close_demand(own, popcnt(subset), generic, lowest_used, of_each, scalars)
         call want_scalars(of_each, scalars(1), scalars(2))
      case default
      end select
      do level = own%lowest, merge(own%highest, own%lowest - 1, popcnt(subset) < 6)
         entries = entries + up_to_degree(own%degree(level), min(popcnt(subset), 4))
      end do
      do line = 0, merge(max_lines - 1, -1, popcnt(subset) > 1)
         if (btest(subset, line)) call merge_demands(demand(placement(ibclr(subset, line))%node), of_each)
      end do
   end subroutine hand_down
end module minorloop_graph_expectation
