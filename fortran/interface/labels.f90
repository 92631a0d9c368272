!> The names of the coefficients, such as "0012", and where each stands in a result.
!> A label's position does not depend on the rank asked for.
module minorloop_interface_labels
   use minorloop_base_labels, only: highest_rank, label_count, max_rank
   use minorloop_base_status, only: status_bad_label, status_ok
   use minorloop_interface_requests, only: coefficients_refusal
   implicit none(type, external)
   private
   public :: minorloop_label_count, label_at, minorloop_label, minorloop_label_index

contains

   !> How many coefficients there are up to `rank`, or a negative status.
   pure integer function minorloop_label_count(lines, rank) result(labels)
      integer, intent(in) :: lines, rank

      labels = coefficients_refusal(lines, rank)
      if (labels == status_ok) labels = label_count(lines, rank)
   end function minorloop_label_count

   !> The label at `position`, counted from 1; blank if there is none.
   pure function label_at(lines, position) result(label)
      integer, intent(in) :: lines, position
      character(len=max_rank) :: label
      integer :: step

      label = ""
      if (coefficients_refusal(lines, 0) /= status_ok) return
      if (position < 1 .or. position > label_count(lines, highest_rank(lines))) return
      do step = 2, position
         call advance(lines, label)
      end do
      if (position == 1) label = "0"
   end function label_at

   !> For programs that were compiled when a label had six characters. `use minorloop` gives `label_at` this name.
   pure function minorloop_label(lines, position) result(label)
      integer, intent(in) :: lines, position
      character(len=6) :: label
      character(len=max_rank) :: whole

      whole = label_at(lines, position)
      label = merge(whole(:len(label)), repeat(" ", len(label)), len_trim(whole) <= len(label))
   end function minorloop_label

   !> The position of `label`, counted from 1, or a negative status. Its digits may stand in any order.
   pure integer function minorloop_label_index(lines, label) result(position)
      integer, intent(in) :: lines
      character(len=*), intent(in) :: label
      character(len=max_rank) :: wanted, candidate

      position = coefficients_refusal(lines, 0)
      if (position /= status_ok) return
      position = 1
      if (label == "0") return
      if (len_trim(label) <= max_rank) then
         wanted = sorted(label(:len_trim(label)))
         candidate = ""
         do position = 2, label_count(lines, highest_rank(lines))
            call advance(lines, candidate)
            if (candidate == wanted) return
         end do
      end if
      position = status_bad_label
   end function minorloop_label_index

   !> Steps to the next label. The scalar is the empty label here, so that the length is the rank.
   pure subroutine advance(lines, label)
      integer, intent(in) :: lines
      character(len=max_rank), intent(inout) :: label
      character(len=max_rank), parameter :: all_of(0:4) = [repeat("0", max_rank), repeat("1", max_rank), &
         repeat("2", max_rank), repeat("3", max_rank), repeat("4", max_rank)]
      integer :: rank, zeros, at

      rank = len_trim(label)
      if (lines == 1) then
         label(rank + 1:rank + 2) = "00"
         return
      end if
      zeros = index(label, "0", back=.true.)
      at = verify(label(:rank), all_of(lines - 1), back=.true.)
      if (at > zeros) then ! the last index that can still rise
         label(at:rank) = all_of(iachar(label(at:at)) - iachar("0") + 1)
      else if (zeros > 0) then ! one metric factor fewer
         label(zeros - 1:rank) = all_of(1)
      else ! the next rank, with all the metric factors it can have
         label(:rank + 1) = all_of(0)
         if (mod(rank, 2) == 0) label(rank + 1:rank + 1) = "1"
      end if
   end subroutine advance

   pure function sorted(text)
      character(len=*), intent(in) :: text
      character(len=max_rank) :: sorted
      integer :: next, at

      sorted = text
      do next = 2, len(text)
         do at = next, 2, -1
            if (sorted(at - 1:at - 1) <= text(next:next)) exit
            sorted(at:at) = sorted(at - 1:at - 1)
            sorted(at - 1:at - 1) = text(next:next)
         end do
      end do
   end function sorted
end module minorloop_interface_labels
