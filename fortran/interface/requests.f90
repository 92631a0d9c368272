!> Turns the arguments that say what to compute into a request. Each routine refuses what the core has no formula for.
module minorloop_interface_requests
   use minorloop_base_labels, only: highest_rank, max_chord_rank, max_coefficient_lines, max_lines, max_part_lines, &
                                    max_rank, max_scalar_lines
   use minorloop_base_request, only: derivative_request, quantity_chord_contraction, quantity_contraction, &
                                     quantity_minor, quantity_scalar, quantity_tensor, request_type
   use minorloop_base_status, only: status_bad_columns, status_bad_dimension, status_bad_extra_power, &
                                    status_bad_indices, status_bad_label, status_bad_lines, status_bad_masses, &
                                    status_bad_pinched, status_bad_powers, status_bad_rank, status_bad_rows, &
                                    status_bad_vectors, status_ok
   implicit none(type, external)
   private
   public :: coefficients_refusal, ask_coefficients, ask_tensor, ask_contraction, ask_chord_contraction, ask_scalar, &
             ask_raised_coefficients, ask_bubble_derivative, ask_signed_minor, ask_gram_determinant, &
             ask_cayley_determinant, ask_sigma

   integer, parameter :: max_chord_lines = 5
   integer, parameter :: max_raised_powers = 6, max_dimension = 20

contains

   elemental logical function within(number, lowest, highest)
      integer, intent(in) :: number, lowest, highest

      within = number >= lowest .and. number <= highest
   end function within

   pure integer function coefficients_refusal(lines, rank) result(status)
      integer, intent(in) :: lines, rank

      if (.not. within(lines, 1, max_coefficient_lines)) then
         status = status_bad_lines
      else if (.not. within(rank, 0, highest_rank(lines))) then
         status = status_bad_rank
      else
         status = status_ok
      end if
   end function coefficients_refusal

   pure subroutine ask_coefficients(request, status, lines, rank)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, rank

      request%lines = lines
      request%rank = rank
      status = coefficients_refusal(lines, rank)
   end subroutine ask_coefficients

   pure subroutine ask_raised_coefficients(request, status, lines, rank, powers)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, rank, powers(:)

      call ask_coefficients(request, status, lines, rank)
      if (status /= status_ok .or. (size(powers) == lines .and. all(powers == 1))) return
      status = powers_refusal(lines, powers, min(max_raised_powers, max_rank - rank))
      if (status == status_ok .and. lines > max_scalar_lines) status = status_bad_lines
      if (status == status_ok) request%scalar%powers(:lines) = powers
   end subroutine ask_raised_coefficients

   pure integer function powers_refusal(lines, powers, most_raised) result(status)
      integer, intent(in) :: lines, powers(:), most_raised

      status = status_bad_powers
      if (size(powers) /= lines .or. .not. all(within(powers, 1, 1 + most_raised))) return
      if (sum(powers - 1) <= most_raised) status = status_ok
   end function powers_refusal

   pure subroutine ask_tensor(request, status, lines, rank, extra_power)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, rank
      integer, intent(in), optional :: extra_power

      request = request_type(quantity=quantity_tensor, lines=lines, rank=rank)
      if (present(extra_power)) request%extra_power = extra_power
      if (.not. within(lines, 1, max_lines)) then
         status = status_bad_lines
      else if (.not. within(rank, 0, max_rank)) then
         status = status_bad_rank
      else if (.not. within(request%extra_power, 0, (max_rank - rank)/2)) then
         status = status_bad_extra_power
      else
         status = status_ok
      end if
   end subroutine ask_tensor

   pure subroutine ask_contraction(request, status, lines, vectors, extra_power)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, vectors
      integer, intent(in), optional :: extra_power

      call ask_tensor(request, status, lines, vectors, extra_power)
      request%quantity = quantity_contraction
      if (status == status_bad_rank) status = status_bad_vectors
   end subroutine ask_contraction

   pure subroutine ask_chord_contraction(request, status, lines, indices)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, indices(:)

      request = request_type(quantity=quantity_chord_contraction, lines=lines)
      status = status_bad_lines
      if (within(lines, 2, max_chord_lines)) call set_chords(request, status, indices, 0, max_chord_rank)
   end subroutine ask_chord_contraction

   pure subroutine set_chords(request, status, indices, fewest, most)
      type(request_type), intent(inout) :: request
      integer, intent(out) :: status
      integer, intent(in) :: indices(:), fewest, most

      status = status_bad_indices
      if (.not. (within(size(indices), fewest, most) .and. all(within(indices, 1, request%lines - 1)))) return
      status = status_ok
      request%rank = size(indices)
      request%chords(:size(indices)) = indices
   end subroutine set_chords

   pure subroutine ask_scalar(request, status, lines, powers, dimension)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, powers(:), dimension

      request = request_type(quantity=quantity_scalar, lines=lines)
      if (within(lines, max_scalar_lines + 1, max_part_lines) .and. size(powers) == lines) then
         ! E0 and F0 are contractions with no chord.
         request%quantity = quantity_chord_contraction
         status = merge(status_ok, status_bad_lines, all(powers == 1) .and. dimension == 4)
      else if (.not. within(lines, 1, max_part_lines)) then
         status = status_bad_lines
      else if (powers_refusal(lines, powers, max_raised_powers) /= status_ok) then
         status = status_bad_powers
      else if (.not. within(dimension, 4, max_dimension) .or. mod(dimension, 2) /= 0) then
         status = status_bad_dimension
      else
         status = status_ok
         request%scalar%powers(:lines) = powers
         request%scalar%dimension = dimension
      end if
   end subroutine ask_scalar

   pure subroutine ask_bubble_derivative(request, status, lines, label)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines
      character(len=*), intent(in) :: label
      integer :: zeros, j, at

      status = merge(status_bad_label, status_bad_masses, lines == 2)
      if (lines /= 2 .or. .not. within(len_trim(label), 1, max_rank)) return
      zeros = 0
      j = 0
      do at = 1, len_trim(label)
         if (label(at:at) == "0") zeros = zeros + 1
         if (label(at:at) == "1") j = j + 1
      end do
      if (zeros + j < len_trim(label) .or. (mod(zeros, 2) == 1 .and. label /= "0")) return
      status = status_ok
      request = derivative_request(zeros/2, j)
   end subroutine ask_bubble_derivative

   pure subroutine ask_signed_minor(request, status, lines, rows, columns)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, rows(:), columns(:)

      request = request_type(quantity=quantity_minor, lines=lines)
      if (.not. within(lines, 1, max_part_lines)) then
         status = status_bad_lines
      else if (size(rows) > lines + 1 .or. .not. all(within(rows, 0, lines))) then
         status = status_bad_rows
      else if (size(columns) /= size(rows) .or. .not. all(within(columns, 0, lines))) then
         status = status_bad_columns
      else
         status = status_ok
         call set_minor(request, rows, columns)
      end if
   end subroutine ask_signed_minor

   pure subroutine set_minor(request, rows, columns)
      type(request_type), intent(inout) :: request
      integer, intent(in) :: rows(:), columns(:)

      request%minor%row_count = size(rows)
      request%minor%rows(:size(rows)) = rows
      request%minor%column_count = size(columns)
      request%minor%columns(:size(columns)) = columns
   end subroutine set_minor

   !> The whole bordered determinant is minus the Gram determinant, for any number of lines.
   pure subroutine ask_gram_determinant(request, status, lines)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines
      integer, parameter :: none(0) = 0

      call ask_signed_minor(request, status, lines, none, none)
      request%scalar%factor = -1
   end subroutine ask_gram_determinant

   pure subroutine ask_cayley_determinant(request, status, lines)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines

      call ask_signed_minor(request, status, lines, [0], [0])
   end subroutine ask_cayley_determinant

   pure subroutine ask_sigma(request, status, lines, pinched, indices)
      type(request_type), intent(out) :: request
      integer, intent(out) :: status
      integer, intent(in) :: lines, pinched(:), indices(:)

      request = request_type(quantity=quantity_minor, lines=lines)
      if (.not. within(lines, 1, max_part_lines)) then
         status = status_bad_lines
      else if (.not. (within(size(pinched), 1, 2) .and. all(within(pinched, 1, lines)))) then
         status = status_bad_pinched
      else
         call set_chords(request, status, indices, 1, 3 - size(pinched))
      end if
      if (status /= status_ok) return
      if (size(indices) == 2) then
         call set_minor(request, pinched, pinched)
      else if (size(pinched) == 2) then
         call set_minor(request, [0, pinched(1), pinched(2)], [0, pinched(1)])
      else
         call set_minor(request, [0, pinched(1)], [0])
      end if
   end subroutine ask_sigma
end module minorloop_interface_requests
