!> Which moments are wanted of a sub-integral, and which that takes of its pinches.
!>
!> The moments are M^a[p] = Gamma(a + eps) int x^p F**(-a - eps). Their level a is n - 2 in four dimensions, and each
!> level below is two dimensions more. The rules here follow from the recurrences of docs/method.md.
module minorloop_graph_demands
   use, intrinsic :: iso_fortran_env, only: int8
   use minorloop_base_assertions, only: checked, assert
   implicit none(type, external)
   private
   public :: want, want_scalars, want_tensor, want_for_pentagon, merge_demands, covers, close_demand

   !> The small-Gram expansion starts deepest, and a box with raised propagators lies highest.
   integer, parameter, public :: deepest_level = -64, highest_level = 8
   !> By the number of lines, the level at which the recurrences start: A0, B0, C0 and D0, then E0 in six dimensions.
   integer, parameter, public :: master_level(8) = [0, 0, 1, 2, 2, 2, 2, 2]

   !> The scalars on all levels from `lowest` to `highest`, and on each the powers of x up to a degree.
   type, public :: demand_type
      integer :: lowest, highest
      integer(int8) :: degree(deepest_level:highest_level)
   end type demand_type

   type(demand_type), parameter, public :: nothing_wanted = demand_type(highest_level + 1, deepest_level - 1, 0_int8)

   !> What decides which recurrences a sub-integral takes.
   type, public :: recurrences_type
      logical :: has_gram, has_cayley !< false for a determinant that is known to vanish
      logical :: expands !< whether any point comes down from a high dimension, dividing by the Cayley determinant
      integer :: start !< the lowest level at which such a point starts
   end type recurrences_type

contains

   pure subroutine want_scalars(demand, lowest, highest)
      type(demand_type), intent(inout) :: demand
      integer, value, intent(in) :: lowest, highest

      if (lowest > highest) return
      if (checked) call assert(lowest >= deepest_level .and. highest <= highest_level, "a level is within the tables")
      demand%lowest = min(demand%lowest, lowest)
      demand%highest = max(demand%highest, highest)
   end subroutine want_scalars

   !> A negative degree wants nothing.
   pure subroutine want(demand, level, degree)
      type(demand_type), intent(inout) :: demand
      integer, value, intent(in) :: level, degree

      if (degree < 0) return
      call want_scalars(demand, level, level)
      demand%degree(level) = max(demand%degree(level), int(degree, int8))
   end subroutine want

   !> All coefficients up to a rank. Each metric factor takes two indices and is one level down.
   pure subroutine want_tensor(demand, lines, rank)
      type(demand_type), intent(inout) :: demand
      integer, value, intent(in) :: lines, rank
      integer :: pairs

      do pairs = 0, rank/2
         call want(demand, lines - 2 - pairs, rank - 2*pairs)
      end do
   end subroutine want_tensor

   !> What a pentagon takes of each box: one rank less in four dimensions, and two less in six.
   pure subroutine want_for_pentagon(box, rank)
      type(demand_type), intent(inout) :: box
      integer, value, intent(in) :: rank !< of the pentagon
      integer :: pairs

      call want(box, 2, max(rank - 1, 0))
      do pairs = 1, rank/2
         call want(box, 2 - pairs, rank - 2*pairs)
      end do
   end subroutine want_for_pentagon

   pure subroutine merge_demands(demand, more)
      type(demand_type), intent(inout) :: demand
      type(demand_type), intent(in) :: more
      integer :: level

      call want_scalars(demand, more%lowest, more%highest)
      !GCC$ novector
      do level = more%lowest, more%highest
         demand%degree(level) = max(demand%degree(level), more%degree(level))
      end do
   end subroutine merge_demands

   pure logical function covers(supply, demand)
      type(demand_type), intent(in) :: supply, demand
      integer :: level

      covers = supply%lowest <= demand%lowest .and. supply%highest >= demand%highest
      !GCC$ novector
      do level = demand%lowest, demand%highest
         covers = covers .and. supply%degree(level) >= demand%degree(level)
      end do
   end function covers

   !> Adds the sub-integral's own moments that its recurrences pass through, and gives what they take of its pinches.
   pure subroutine close_demand(demand, lines, recurrences, lowest_used, of_each, scalars)
      type(demand_type), intent(inout) :: demand
      integer, value, intent(in) :: lines !< at least 2
      type(recurrences_type), intent(in) :: recurrences
      integer, intent(out) :: lowest_used !< the levels below it serve only to start an expansion
      type(demand_type), intent(out) :: of_each !< of every pinch, for the powers of x
      !> The lowest and highest level that the dimension recurrence takes of a pinch whose minor z does not vanish.
      integer, intent(out) :: scalars(2)
      integer :: level

      of_each = nothing_wanted
      level = demand%highest
      do while (level >= demand%lowest)
         if (demand%degree(level) > 0) then
            call want(demand, level - 1, demand%degree(level) - merge(1, 2, recurrences%expands))
            call want(of_each, level - 1, demand%degree(level) - 1)
         end if
         level = level - 1
      end do

      lowest_used = demand%lowest
      if (.not. recurrences%has_cayley) then
         scalars = [demand%lowest, demand%highest]
         ! At its master level a triangle has a closed form, and a pentagon drops out.
         if (btest(lines, 0) .and. scalars(2) == master_level(lines)) scalars(2) = scalars(2) - 1
      else if (.not. recurrences%has_gram) then
         scalars = [demand%lowest, demand%highest] - 1
      else
         ! A box without a closed form starts in six dimensions.
         call want_scalars(demand, merge(1, master_level(lines), lines == 4), master_level(lines))
         lowest_used = demand%lowest
         if (recurrences%expands) call want(demand, recurrences%start, 0)
         scalars = [demand%lowest, demand%highest - 1]
      end if
   end subroutine close_demand
end module minorloop_graph_demands
