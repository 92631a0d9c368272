!> The coefficients of five and six lines, which are not unique, as COLLIER's clients expect them.
!>
!> Both formulas are products of polynomials in v.v and y_i = k_i.v, for a vector v on every index. Divided by r!, the
!> tensor of rank r is the sum of its coefficients times (v.v/2)**p/p! prod_i y_i**a_i/a_i!. So a factor y_i raises a_i
!> and multiplies the coefficient by the new a_i, and a factor v.v/2 does the same with p.
module minorloop_stand_ins_collier_many_lines
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_ptr, c_size_t
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: label_count
   use minorloop_base_status, only: status_bad_invariants, status_ok, status_out_of_memory
   use minorloop_stand_ins_collier_pinches, only: find_pinch, group_errors, pinch_type, set_rank_errors
   use minorloop_stand_ins_collier_tables, only: hexagon_powers, hexagon_raised, pentagon_powers, pentagon_raised, &
                                                 unpinched
   use minorloop_stand_ins_integrals, only: integral, signed_minor
   use minorloop_stand_ins_record, only: begin_record, has_values, holds, measure_ranks, most_labels, &
                                         of_coefficients, record_type
   use minorloop_stand_ins_threads, only: collier_memory, thread_memory, thread_type
   implicit none(type, external)
   private
   public :: converted_coefficients

   real(dp), parameter :: no_chords(0) = 0
   integer, parameter :: no_lines(0) = 0
   !> Of the terms, in a second attempt where they cancel too much.
   real(dp), parameter :: tightest_tolerance = 1.0e-15_dp
   !> Of a ratio of two minors and the sums that it enters.
   real(dp), parameter :: rounding = 8*epsilon(1.0_dp)

contains

   !> As `integral` does it, for five or six lines and a rank from 0 to 6.
   function converted_coefficients(thread, lines, rank, invariants, masses, mu2, tolerance) result(record)
      type(thread_type), intent(inout) :: thread
      integer, intent(in) :: lines, rank
      real(dp), intent(in) :: invariants(*), mu2, tolerance
      complex(dp), intent(in) :: masses(*)
      type(record_type), pointer :: record
      type(c_ptr) :: address
      real(dp) :: errors(most_labels), terms_tolerance
      integer :: attempt

      if (lines == 5 .and. rank < 2) then
         record => integral(thread, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance)
         return
      end if
      record => null()
      address = thread_memory(thread, collier_memory, storage_size(record, c_size_t)/8)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, record)
      if (holds(record, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance)) return
      call begin_record(record, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance)
      record%uv(:record%count) = 0
      do attempt = 1, 2
         terms_tolerance = merge(tolerance, tightest_tolerance, attempt == 1)
         if (lines == 5) call convert_pentagon(thread, terms_tolerance, record, errors)
         if (lines == 6) call reduce_hexagon(thread, terms_tolerance, record, errors)
         if (.not. has_values(record)) return
         call set_rank_errors(record, errors)
         if (all(record%error(:rank) <= tolerance) .or. tolerance <= tightest_tolerance) exit
      end do
      call measure_ranks(record)
   end function converted_coefficients

   !> COLLIER's pentagon of rank r is ours less (r - 1) N W(r - 2). W is the box without line 0 in D + 2 dimensions, as
   !> in docs/conventions.md, and in signed minors N = [sum_ij (i;j) y_i y_j - () v.v/2]/(0;0), which vanishes for a
   !> four-dimensional v.
   subroutine convert_pentagon(thread, tolerance, record, errors)
      type(thread_type), intent(inout) :: thread
      real(dp), intent(in) :: tolerance
      type(record_type), intent(inout) :: record
      real(dp), intent(out) :: errors(:) !< absolute, by label
      !> What stands for the ultraviolet 1/eps of W, by the rank of the pentagon.
      real(dp), parameter :: uv_replacement(4:5) = [0.5_dp, -0.5_dp]
      type(record_type), pointer :: ours
      type(pinch_type) :: box
      complex(dp) :: cayley, metric, chords(4, 4), w
      real(dp) :: w_error
      integer :: label, with_metric, once, rank, i, j

      ours => integral(thread, of_coefficients, 5, record%rank, no_chords, record%invariants, record%masses, &
                       record%mu2, tolerance)
      record%status = status_out_of_memory
      if (associated(ours)) record%status = ours%status
      if (.not. has_values(record)) return
      record%values(:, :record%count) = ours%values(:, :record%count)
      call group_errors(ours, errors)
      cayley = minor(record, [0], [0])
      if (cayley == 0) return ! COLLIER's set does not exist; ours gives the right tensor
      metric = -minor(record, no_lines, no_lines)/cayley
      do j = 1, 4
         do i = 1, j
            chords(i, j) = merge(1, 2, i == j)*minor(record, [i + 1], [j + 1])/cayley
         end do
      end do
      call find_pinch(thread, record, 0, record%rank, tolerance, box)
      if (.not. has_values(record)) return
      do label = 1, label_count(5, record%rank - 2)
         ! Two more dimensions are one more metric factor and a factor -2. Such a box has no infrared pole.
         with_metric = pentagon_raised(0, label)
         rank = sum(pentagon_powers(:, with_metric)) + pentagon_powers(0, with_metric)
         w = box%values(0, with_metric)
         if (pentagon_powers(0, with_metric) == 2) w = w + uv_replacement(rank)*box%values(1, with_metric)
         w = 2*w/rank
         w_error = 3*box%errors(with_metric)/rank + rounding*abs(w)
         call add(with_metric, metric*pentagon_powers(0, with_metric))
         do j = 1, 4
            once = pentagon_raised(j, label)
            do i = 1, j
               call add(pentagon_raised(i, once), &
                        chords(i, j)*(pentagon_powers(j, once)*(pentagon_powers(i, once) + 1)))
            end do
         end do
      end do
   contains
      subroutine add(at, factor)
         integer, intent(in) :: at
         complex(dp), intent(in) :: factor

         record%values(0, at) = record%values(0, at) + factor*w
         errors(at) = errors(at) + abs(factor)*w_error
      end subroutine add
   end subroutine convert_pentagon

   !> Five chords in four dimensions are dependent, so F0 = -sum_s b_s E_s(0) and F(r) = sum_s alpha_s E_s(r - 1), with
   !> b and alpha as for the pentagon in docs/conventions.md. E_s lacks the line s.
   subroutine reduce_hexagon(thread, tolerance, record, errors)
      type(thread_type), intent(inout) :: thread
      real(dp), intent(in) :: tolerance
      type(record_type), intent(inout) :: record
      real(dp), intent(out) :: errors(:) !< absolute, by label
      type(pinch_type) :: pentagon
      complex(dp) :: cayley, b(0:5), alpha(0:5, 5)
      real(dp) :: mismatch, term_error
      integer :: line, own, label, rank, i

      record%status = status_ok
      cayley = minor(record, [0], [0])
      if (.not. abs(cayley) > 0) record%status = status_bad_invariants
      if (.not. has_values(record)) return
      do line = 0, 5
         b(line) = -minor(record, [0], [line + 1])/cayley
         do i = max(line, 1), merge(5, 0, record%rank > 0)
            alpha(line, i) = minor(record, [0, line + 1], [0, i + 1])/cayley
            if (line > 0) alpha(i, line) = alpha(line, i)
         end do
      end do
      ! The sum of the b_s vanishes only as far as the invariants are those of four-dimensional chords.
      mismatch = rounding + abs(sum(b))/(sum(abs(b)) + tiny(mismatch))
      record%values(:, :record%count) = 0
      errors = 0
      do line = 0, 5
         call find_pinch(thread, record, line, max(record%rank - 1, 0), tolerance, pentagon)
         if (.not. has_values(record)) return
         do own = 1, label_count(merge(6, 5, line == 0), max(record%rank - 1, 0))
            term_error = pentagon%errors(own) + mismatch*maxval(abs(pentagon%values(:, own)))
            if (own == 1) call add(1, -b(line))
            label = own
            if (line > 0) label = unpinched(own, line)
            rank = sum(hexagon_powers(:, label)) + hexagon_powers(0, label) + 1
            do i = 1, merge(5, 0, record%rank > 0)
               call add(hexagon_raised(i, label), alpha(line, i)*(hexagon_powers(i, label) + 1)/rank)
            end do
         end do
      end do
   contains
      subroutine add(at, factor)
         integer, intent(in) :: at
         complex(dp), intent(in) :: factor

         record%values(:, at) = record%values(:, at) + factor*pentagon%values(:, own)
         errors(at) = errors(at) + abs(factor)*term_error
      end subroutine add
   end subroutine reduce_hexagon

   complex(dp) function minor(record, rows, columns)
      type(record_type), intent(in) :: record
      integer, intent(in) :: rows(:), columns(:)

      minor = signed_minor(record%lines, record%invariants, record%masses, rows, columns)
   end function minor
end module minorloop_stand_ins_collier_many_lines
